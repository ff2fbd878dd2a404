package privatepg

import (
	"strings"
	"testing"
)

func TestAdviceFitsTheSystem(t *testing.T) {
	t.Parallel()
	const (
		bookworm = "ID=debian\nVERSION_ID=\"12\"\nVERSION_CODENAME=bookworm\n"
		jammy    = "ID=ubuntu\nID_LIKE=debian\nVERSION_ID=\"22.04\"\nVERSION_CODENAME=jammy\n"
		rocky9   = "ID=\"rocky\"\nID_LIKE=\"rhel centos fedora\"\nVERSION_ID=\"9.4\"\n"
	)
	for _, c := range []struct {
		osRelease string
		major     int
		ending    string
	}{
		{bookworm, anyMajor, "update; sudo apt install postgresql"},
		{bookworm, 15, "update; sudo apt install postgresql-15"},
		{bookworm, 18, "apt.postgresql.org.sh bookworm; sudo apt install postgresql-18"},
		{jammy, anyMajor, "apt.postgresql.org.sh jammy; sudo apt install postgresql-16"},
		{"ID=linuxmint\nID_LIKE=\"ubuntu debian\"\nVERSION_CODENAME=vera\nUBUNTU_CODENAME=jammy", anyMajor, ".sh jammy; sudo apt install postgresql-16"},
		{"ID=ubuntu\nVERSION_CODENAME=focal", anyMajor, "focal-pgdg main' | sudo tee /etc/apt/sources.list.d/pgdg.list; sudo apt update; sudo apt install postgresql-15"},
		{"ID=ubuntu\nVERSION_CODENAME=noble", anyMajor, "update; sudo apt install postgresql"},
		{"ID=debian\nVERSION_CODENAME=forky", anyMajor, "update; sudo apt install postgresql"},
		{rocky9, anyMajor, "sudo dnf module install postgresql:16/server"},
		{rocky9, 18, "EL-9-$(uname -m)/pgdg-redhat-repo-latest.noarch.rpm; sudo dnf module disable postgresql; sudo dnf install postgresql18-server"},
		{"ID=ol\nID_LIKE=fedora\nVERSION_ID=8.10", anyMajor, "sudo dnf module install postgresql:16/server"},
		{"ID=rhel\nID_LIKE=\"centos fedora\"\nVERSION_ID=10.0", anyMajor, "sudo dnf install postgresql-server"},
		{"ID=amzn\nID_LIKE=fedora\nVERSION_ID=2023", anyMajor, "sudo dnf install postgresql16-server"},
		{"ID=fedora\nVERSION_ID=42", anyMajor, "sudo dnf install postgresql-server"},
		{"ID=fedora\nVERSION_ID=42", 16, "sudo dnf install postgresql16-server"},
		{"ID=opensuse-leap\nID_LIKE=\"suse opensuse\"", anyMajor, "sudo zypper install postgresql16-server"},
		{"ID=alpine\nVERSION_ID=3.21.0", 17, "apk add postgresql17"},
		{"ID=manjaro\nID_LIKE=arch", anyMajor, "sudo pacman -S postgresql"},
		{"ID=macos", 18, "brew install postgresql@18"},
		{"ID=centos\nID_LIKE=\"rhel fedora\"\nVERSION_ID=7", anyMajor, ""},
		{"ID=amzn\nID_LIKE=\"centos rhel fedora\"\nVERSION_ID=2", anyMajor, ""},
		{"ID=nixos", anyMajor, ""},
	} {
		got := strings.Join(parseOSRelease(c.osRelease).installCommands(c.major), "; ")
		if !strings.HasSuffix(got, c.ending) || (got == "") != (c.ending == "") {
			t.Errorf("for version %d on %q the advice is %q, want it to end with %q", c.major, c.osRelease, got, c.ending)
		}
	}
}
