//go:build unix

// This file tests the command as a process: with its descriptors, its signals, and special files around it.

package main

import (
	"os"
	"os/exec"
	"strings"
	"syscall"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gml/gml/internal/testenv"
)

// inShell runs a script in which $0 is the command.
func inShell(t *testing.T, script string) *exec.Cmd {
	t.Helper()
	self, err := os.Executable()
	require.NoError(t, err)
	cmd := testenv.Command(t, "sh", "-c", script, self)
	cmd.Env = append(os.Environ(), "GML_TEST_MAIN=1")
	return cmd
}

func TestAnOutputThatIsADescriptorIsWrittenWhereItStands(t *testing.T) {
	for _, script := range []string{
		`echo earlier >log; "$0" convert a.gml --to csv -o /dev/stdout >>log; echo later >>log`,
		`{ echo earlier; "$0" convert a.gml --to csv -o /dev/fd/3 3>&1; echo later; } >log`,
	} {
		folder(t, "a.gml", tile("a"))
		require.NoError(t, inShell(t, script).Run())
		assert.Regexp(t, `(?s)^earlier\nWKT.*POINT.*\nlater\n$`, contents(t, "log"))
	}
}

func TestAHangupThatIsIgnoredDoesNotEndTheRun(t *testing.T) {
	folder(t)
	cmd := inShell(t, `trap "" HUP; exec "$0" convert -o out.csv`)
	stdin, err := cmd.StdinPipe()
	require.NoError(t, err)
	require.NoError(t, cmd.Start())
	_, err = stdin.Write([]byte(strings.Repeat(" ", 1<<20))) // more than a pipe holds, so the command has started
	require.NoError(t, err)
	require.NoError(t, cmd.Process.Signal(syscall.SIGHUP))
	_, err = stdin.Write([]byte(tile("a")))
	require.NoError(t, err)
	require.NoError(t, stdin.Close())
	require.NoError(t, cmd.Wait())
	assert.Equal(t, "out.csv", listing(t))
}

func TestAClosedStandardErrorLeavesNoLitter(t *testing.T) {
	folder(t, "a.gml", doc("<g><gml:LinearRing><gml:coordinates>0,0 1,0 1,1</gml:coordinates></gml:LinearRing></g>"))
	read, write, err := os.Pipe()
	require.NoError(t, err)
	require.NoError(t, read.Close())
	cmd := inShell(t, `exec "$0" convert a.gml -o out.csv`)
	cmd.Stderr = write
	require.NoError(t, cmd.Run())
	assert.Equal(t, "a.gml out.csv", listing(t))
}

func TestAFIFOBesideTheInputIsNotWaitedFor(t *testing.T) {
	folder(t, "a.gml", tile("a"))
	require.NoError(t, syscall.Mkfifo("a.xsd", 0o600))
	require.NoError(t, syscall.Mkfifo("b.gml", 0o600))
	texts, notes := tilesIn(t, "", ".")
	assert.Equal(t, "a", texts)
	assert.Contains(t, notes, "a.xsd is left out")
	assert.Contains(t, notes, "b.gml is passed over")
}
