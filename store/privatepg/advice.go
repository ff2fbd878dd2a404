package privatepg

// What to tell someone who has to install Postgres. A system's plain "postgresql" package
// is often too old, and a cluster needs the very major version that made it.

import (
	"cmp"
	"fmt"
	"os"
	"runtime"
	"slices"
	"strconv"
	"strings"
)

// advisedMajor is named where a version must be. It is the newest that all such systems have.
const advisedMajor = 16

// notInstalled is the error for a Postgres that is not installed, and why no download helps.
func notInstalled(major int, why error) error {
	wanted := fmt.Sprintf("Postgres %d", major)
	if major == anyMajor {
		wanted = fmt.Sprintf("Postgres %d or later", oldestMajor)
	}
	advice := "Install it from https://www.postgresql.org/download/ with its programs on the PATH."
	if commands := thisSystem().installCommands(major); commands != nil {
		advice = "Install it, and try again:\n\n    " + strings.Join(commands, "\n    ") + "\n"
	}
	return fmt.Errorf("no %s is installed, and %w.\n%s\nOr give --database-url to use a server elsewhere", wanted, why, advice)
}

// system is a release of an operating system.
type system struct {
	// ids name it and then those that it derives from, as os-release does.
	ids []string
	// release is the first number of its version.
	release int
	// codename is that of the Debian or Ubuntu release that it is or builds on.
	codename string
}

func thisSystem() system {
	if runtime.GOOS == "darwin" {
		return system{ids: []string{"macos"}}
	}
	for _, path := range []string{"/etc/os-release", "/usr/lib/os-release"} {
		if content, err := os.ReadFile(path); err == nil {
			return parseOSRelease(string(content))
		}
	}
	return system{}
}

func parseOSRelease(content string) system {
	fields := map[string]string{}
	for line := range strings.Lines(content) {
		name, value, _ := strings.Cut(strings.TrimSpace(line), "=")
		fields[name] = strings.Trim(value, `"'`)
	}
	first, _, _ := strings.Cut(fields["VERSION_ID"], ".")
	release, _ := strconv.Atoi(first)
	return system{
		ids:      strings.Fields(fields["ID"] + " " + fields["ID_LIKE"]),
		release:  release,
		codename: cmp.Or(fields["UBUNTU_CODENAME"], fields["DEBIAN_CODENAME"], fields["VERSION_CODENAME"]),
	}
}

// installCommands returns shell commands that install a major version, or nil if we know none.
func (s system) installCommands(major int) []string {
	named := cmp.Or(major, advisedMajor)
	// Where the default package is recent enough, versioned ones come and go.
	suffix := ""
	if major != anyMajor {
		suffix = strconv.Itoa(major)
	}
	for _, id := range s.ids {
		switch id {
		case "macos":
			return []string{fmt.Sprintf("brew install postgresql@%d", named)}
		case "debian", "ubuntu":
			return s.aptCommands(major)
		case "rhel", "centos", "ol":
			return s.enterpriseLinuxCommands(named)
		case "amzn":
			if s.release < 2023 {
				return nil
			}
			return []string{fmt.Sprintf("sudo dnf install postgresql%d-server", named)}
		case "fedora":
			return []string{"sudo dnf install postgresql" + suffix + "-server"}
		case "suse", "opensuse":
			return []string{fmt.Sprintf("sudo zypper install postgresql%d-server", named)}
		case "alpine":
			return []string{"apk add postgresql" + suffix}
		case "arch":
			if major != anyMajor {
				return nil
			}
			return []string{"sudo pacman -S postgresql"}
		}
	}
	return nil
}

// aptMajors is the one version that a release of Debian or Ubuntu has. Releases that are
// not listed are taken to have a recent one.
var aptMajors = map[string]int{
	"buster": 11, "bullseye": 13, "bookworm": 15, "trixie": 17,
	"bionic": 10, "focal": 12, "jammy": 14, "noble": 16,
}

// archivedCodenames are past their end of life, when the PostgreSQL project moves their
// packages to its archive.
var archivedCodenames = []string{"buster", "bullseye", "bionic", "focal"}

func (s system) aptCommands(major int) []string {
	own, listed := aptMajors[s.codename]
	if major == anyMajor && (!listed || own >= oldestMajor) {
		return []string{"sudo apt update", "sudo apt install postgresql"}
	}
	if major == own && listed {
		return []string{"sudo apt update", fmt.Sprintf("sudo apt install postgresql-%d", major)}
	}
	if slices.Contains(archivedCodenames, s.codename) {
		return []string{
			"sudo apt update",
			"sudo apt install ca-certificates curl",
			"sudo curl -fo /etc/apt/trusted.gpg.d/pgdg.asc https://www.postgresql.org/media/keys/ACCC4CF8.asc",
			"echo 'deb https://apt-archive.postgresql.org/pub/repos/apt " + s.codename + "-pgdg main' | sudo tee /etc/apt/sources.list.d/pgdg.list",
			"sudo apt update",
			fmt.Sprintf("sudo apt install postgresql-%d", cmp.Or(major, oldestMajor)),
		}
	}
	return []string{
		"sudo apt update",
		"sudo apt install ca-certificates gnupg postgresql-common",
		// This adds the PostgreSQL project's repository, which has every version.
		strings.TrimSpace("sudo /usr/share/postgresql-common/pgdg/apt.postgresql.org.sh " + s.codename),
		fmt.Sprintf("sudo apt install postgresql-%d", cmp.Or(major, advisedMajor)),
	}
}

// enterpriseLinuxCommands is for RHEL and its rebuilds.
func (s system) enterpriseLinuxCommands(major int) []string {
	hasModules := s.release == 8 || s.release == 9
	switch {
	case hasModules && (major == 15 || major == 16):
		return []string{fmt.Sprintf("sudo dnf module install postgresql:%d/server", major)}
	case s.release == 10 && major == 16:
		return []string{"sudo dnf install postgresql-server"}
	case s.release < 8:
		return nil
	}
	commands := []string{fmt.Sprintf(
		"sudo dnf install https://download.postgresql.org/pub/repos/yum/reporpms/EL-%d-$(uname -m)/pgdg-redhat-repo-latest.noarch.rpm", s.release)}
	if hasModules {
		commands = append(commands, "sudo dnf module disable postgresql")
	}
	return append(commands, fmt.Sprintf("sudo dnf install postgresql%d-server", major))
}
