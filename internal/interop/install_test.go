// This file tests that another module can get the library.

package interop

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gml/gml/internal/testenv"
)

// This is the README's way to install. It fetches dependencies into a new module cache, so only CI runs it.
func TestAModuleOutsideGetsTheLibraryFromALocalGitURL(t *testing.T) {
	if os.Getenv("CI") == "" {
		t.Skip("it is slow; set CI to run it")
	}
	dir := t.TempDir()
	in := func(folder, program string, args ...string) string {
		cmd := testenv.Command(t, program, args...)
		cmd.Dir, cmd.Env = filepath.Join(dir, folder), append(os.Environ(), "GOPRIVATE="+modulePath, "GOFLAGS=-modcacherw",
			"GOMODCACHE="+filepath.Join(dir, "cache"), "GOBIN="+filepath.Join(dir, "bin"), "GIT_ALLOW_PROTOCOL=file",
			"GIT_CONFIG_COUNT=1", "GIT_CONFIG_KEY_0=url.file://"+filepath.Join(dir, "gml")+".insteadOf", "GIT_CONFIG_VALUE_0=https://"+modulePath)
		return testenv.Output(t, cmd)
	}
	// A repository of the files as they are now, since the checkout may have no history.
	require.NoError(t, os.CopyFS(filepath.Join(dir, "gml"), os.DirFS(testenv.Root())))
	require.NoError(t, os.RemoveAll(filepath.Join(dir, "gml", ".git")))
	in("gml", "git", "init", "-q", "-b", "main")
	in("gml", "git", "add", ".")
	in("gml", "git", "-c", "user.name=test", "-c", "user.email=test@example.com", "commit", "-q", "-m", "test")

	write(t, dir, "user/main.go", contents(t, testenv.Root("examples", "write", "main.go")))
	in("user", "go", "mod", "init", "user")
	in("user", "go", "get", modulePath+"@main")
	write(t, dir, "wells.gml", []byte(in("user", "go", "run", ".")))
	assert.NotContains(t, string(contents(t, filepath.Join(dir, "user", "go.mod"))), "cobra")

	in("", "go", "install", modulePath+"/cmd/gml@main")
	assert.Equal(t, "WKT,gml_id,depth\nPOINT (0.12 52.2),w1,12.5\nPOINT (0.26 52.4),w2,40\n",
		strings.ReplaceAll(in("", filepath.Join(dir, "bin", "gml"), "convert", "wells.gml", "--to", "csv"), "\r", ""))
}
