// This file tests what is on the disk before and after a commit.

package safefile

import (
	"io"
	"os"
	"path/filepath"
	"runtime"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// workIn makes a new working directory with one file, "a", and returns the temporary files of the test.
func workIn(t *testing.T) *Temps {
	t.Helper()
	t.Chdir(t.TempDir())
	require.NoError(t, os.WriteFile("a", []byte("old"), 0o600))
	temps := &Temps{}
	t.Cleanup(temps.RemoveAll)
	return temps
}

func written(t *testing.T, temps *Temps, name, text string) *Output {
	t.Helper()
	o, err := temps.Create(name)
	require.NoError(t, err)
	_, err = io.WriteString(o, text)
	require.NoError(t, err)
	return o
}

func files(t *testing.T) map[string]string {
	t.Helper()
	names, err := filepath.Glob("*")
	require.NoError(t, err)
	found := map[string]string{}
	for _, name := range names {
		data, err := os.ReadFile(name)
		require.NoError(t, err)
		found[name] = string(data)
	}
	return found
}

func TestOnlyWhatIsCommittedRemains(t *testing.T) {
	temps := workIn(t)
	written(t, temps, "a", "abandoned")
	b := written(t, temps, "b", "new")
	assert.NotContains(t, files(t), "b")
	require.NoError(t, temps.Commit(b))
	temps.RemoveAll()
	assert.Equal(t, map[string]string{"a": "old", "b": "new"}, files(t))
}

func TestRewindDropsWhatWasWritten(t *testing.T) {
	temps := workIn(t)
	o := written(t, temps, "a", "a long first attempt")
	require.NoError(t, o.Rewind())
	_, err := io.WriteString(o, "second")
	require.NoError(t, err)
	require.NoError(t, temps.Commit(o))
	assert.Equal(t, map[string]string{"a": "second"}, files(t))
}

func TestALinkIsFollowedAndPermissionsAreKept(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("it has neither as a rule")
	}
	temps := workIn(t)
	require.NoError(t, os.Symlink("a", "link"))
	require.NoError(t, temps.Commit(written(t, temps, "link", "new")))
	assert.Equal(t, map[string]string{"a": "new", "link": "new"}, files(t))
	info, err := os.Stat("a")
	require.NoError(t, err)
	assert.Equal(t, os.FileMode(0o600), info.Mode())
}

func TestAnErrorNamesTheTargetAndNotTheTemporaryFile(t *testing.T) {
	_, err := workIn(t).Create("missing/a")
	require.ErrorIs(t, err, os.ErrNotExist)
	assert.Regexp(t, `^writing missing/a: [^/]*$`, err.Error())
}

func TestAMissingSpoolFailsOnlyWhenItIsNeeded(t *testing.T) {
	spool := workIn(t).Spool("missing")
	_, err := spool.Seek(0, io.SeekStart)
	require.NoError(t, err)
	_, err = spool.Write([]byte("x"))
	assert.ErrorContains(t, err, "making a temporary file in missing")
}
