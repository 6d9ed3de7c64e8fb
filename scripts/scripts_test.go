//go:build linux

package scripts_test

import (
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"gritplan/internal/fixture"
)

// A machine is a folder that serves as the whole PATH, so that a script can reach no real package manager.
type machine struct {
	*testing.T
	bin string
}

func newMachine(t *testing.T) machine {
	m := machine{t, t.TempDir()}
	for _, name := range strings.Fields("cut dirname env grep install mkdir rm sed sort touch uname") {
		if err := os.Symlink(fixture.Tool(t, name), filepath.Join(m.bin, name)); err != nil {
			t.Fatal(err)
		}
	}
	return m
}

func (m machine) fake(name, body string) {
	if err := os.WriteFile(filepath.Join(m.bin, name), []byte("#!/bin/sh\n"+body+"\n"), 0o755); err != nil {
		m.Fatal(err)
	}
}

func (m machine) expect(succeeds bool, says string, command ...string) {
	m.Helper()
	cmd := exec.Command(command[0], command[1:]...)
	cmd.Env = []string{"PATH=" + m.bin}
	out, err := cmd.CombinedOutput()
	if (err == nil) != succeeds || !strings.Contains(string(out), says) {
		m.Errorf("%v: error %v, want success %t and %q in:\n%s", command, err, succeeds, says, out)
	}
}

func TestNeedExplainsAMissingOrOldGo(t *testing.T) {
	m := newMachine(t)
	m.expect(false, "Go is not installed", "./need.sh", "go")
	for version, enough := range map[string]bool{"1.9.7": false, "1.22.2": false, "1.100.0": true} {
		m.fake("go", `[ "$1" = env ] && echo go`+version+` || echo go version go`+version+` linux/amd64`)
		if enough {
			m.expect(true, "", "./need.sh", "go")
		} else {
			m.expect(false, "Go "+version+" is too old", "./need.sh", "go")
		}
	}
}

func TestNeedNamesPackagesWhereThereIsNoApt(t *testing.T) {
	m := newMachine(t)
	m.fake("id", "echo 0")
	m.expect(false, "libgl1-mesa-dev xorg-dev", "./need.sh", "window")
	m.expect(true, "will be skipped", "./need.sh", "tests")
}

func TestNeedInstallsOnlyWhatIsMissing(t *testing.T) {
	m := newMachine(t)
	m.fake("apt-get", `echo "apt-get $*."`)
	m.fake("xz", "")
	m.fake("id", "echo 0")
	m.expect(true, "--no-install-recommends zip.", "./need.sh", "archives")

	m.fake("id", "echo 1000")
	m.expect(false, "Debian names): zip", "./need.sh", "archives")
	m.fake("sudo", `echo "sudo $1"; "$@"`)
	m.expect(true, "sudo env\napt-get install", "./need.sh", "archives")

	m.fake("apt-get", "exit 100")
	m.expect(false, "Debian names): zip", "./need.sh", "archives")
}

func TestUninstallRemovesAllThatInstallWrites(t *testing.T) {
	m := newMachine(t)
	m.fake("gritplan", `echo "$@"`)
	prefix := filepath.Join(t.TempDir(), "100% my apps")
	m.expect(true, "Installed", "linux/install.sh", "install", prefix, filepath.Join(m.bin, "gritplan"), "../assets")
	for name, want := range map[string]string{
		"bin/gritplan": "#!/bin/sh",
		"share/applications/org.gritplan.Gritplan.desktop":           `/100%% my apps/bin/gritplan" %f`,
		"share/mime/packages/org.gritplan.Gritplan.xml":              "*.gritplan",
		"share/icons/hicolor/512x512/apps/org.gritplan.Gritplan.png": "PNG",
		"share/bash-completion/completions/gritplan":                 "completion bash",
	} {
		if got, err := os.ReadFile(filepath.Join(prefix, name)); !strings.Contains(string(got), want) {
			t.Errorf("%s lacks %q (%v)", name, want, err)
		}
	}

	m.expect(true, "Removed", "linux/install.sh", "uninstall", prefix)
	err := filepath.WalkDir(prefix, func(path string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() {
			t.Errorf("%s was left behind", path)
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
}
