package store_test

import (
	"bytes"
	"io"
	"regexp"
	"strings"
	"testing"

	"github.com/klauspost/compress/zstd"
	"golang.org/x/text/encoding/charmap"

	"github.com/hitchcock-solver/hitchcock/internal/dev/storetest"
	"github.com/hitchcock-solver/hitchcock/store"
)

// asFirstRelease returns a database that holds a word in each kind of text column. It was
// sent as UTF-8, in whatever the default client encoding is.
func asFirstRelease(t *testing.T, database, client, word string) (url string) {
	t.Helper()
	url = storetest.EncodedURL(t, database)
	if client != "" {
		withDefaults(t, url, map[string]string{"client_encoding": client})
	}
	conn := plainSession(t, url)
	if err := connect(t, url).MigrateUnchecked(t.Context()); err != nil {
		t.Fatal(err)
	}
	_, err := conn.Exec(t.Context(), strings.ReplaceAll(`
		INSERT INTO users (email, password_hash) VALUES ('a@example.com', '');
		INSERT INTO teams (name) VALUES ('WORD');
		INSERT INTO drafts (team_id, file_names, preview, expires_at) VALUES (1, '{"WORD"}', '["WORD"]', now());
		INSERT INTO used_params VALUES (1, '["WORD"]')`, "WORD", word))
	if err != nil {
		t.Fatal(err)
	}
	return url
}

func expectWord(t *testing.T, db *store.Store, word string) {
	t.Helper()
	var got [4]string
	err := db.Pool().QueryRow(t.Context(), `SELECT name, file_names[1], preview->>0, params->>0 FROM teams, drafts, used_params`).
		Scan(&got[0], &got[1], &got[2], &got[3])
	if err != nil || got != [4]string{word, word, word, word} {
		t.Errorf("the database holds %q, %v; want %q", got, err, word)
	}
}

func TestTextOutlivesItsDatabasesEncoding(t *testing.T) {
	t.Parallel()
	for _, c := range []struct{ database, client, word string }{
		{"LATIN1", "", "Zürich Łódź 東京"},
		{"LATIN1", "UTF8", "Zürich"},
		{"WIN1252", "", "Ávila"}, // has a byte that is no letter in WIN1252
		{"EUC_JP", "", "Zürich"},
		{"UTF8", "LATIN1", "Zürich Łódź 東京"},
	} {
		t.Run(c.database+" "+c.client, func(t *testing.T) {
			t.Parallel()
			url := asFirstRelease(t, c.database, c.client, c.word)
			_, err := store.Open(t.Context(), url)
			if err == nil || !strings.Contains(err.Error(), "hitchcock backup") {
				t.Fatalf("Open = %v, want a refusal with advice", err)
			}

			admin := plainSession(t, url)
			name := admin.Config().Database
			if _, err := admin.Exec(t.Context(), regexp.MustCompile(`CREATE DATABASE .*;`).FindString(err.Error())); err != nil {
				t.Fatal(err)
			}
			newURL := strings.Replace(url, "/"+name+"?", "/"+name+"_utf8?", 1)
			if _, err := restore(t, connect(t, newURL), backUp(t, connect(t, url))); err != nil {
				t.Fatal(err)
			}
			expectWord(t, storetest.Open(t, newURL), c.word)
		})
	}
}

func TestADatabaseThatConvertsNothingGoesOnWorking(t *testing.T) {
	t.Parallel()
	const word = "Zürich Łódź 東京"
	raw := storetest.Open(t, asFirstRelease(t, "SQL_ASCII", "", word))
	expectWord(t, raw, word)
	file := backUp(t, raw)
	for _, target := range []*store.Store{unmigrated(t), connect(t, storetest.EncodedURL(t, "SQL_ASCII"))} {
		if _, err := restore(t, target, file); err != nil {
			t.Fatal(err)
		}
		expectWord(t, target, word)
	}
}

func TestAnEmptyDatabaseMustBeUTF8(t *testing.T) {
	t.Parallel()
	url := storetest.EncodedURL(t, "LATIN1")
	_, openErr := store.Open(t.Context(), url)
	_, restoreErr := restore(t, connect(t, url), zstdOf(t, firstFormat))
	for _, err := range []error{openErr, restoreErr} {
		if err == nil || !strings.Contains(err.Error(), "has the encoding LATIN1") || strings.Contains(err.Error(), "backup") {
			t.Errorf("got %v, want a refusal with nothing to copy", err)
		}
	}
	if tables := fingerprint(t, connect(t, url)); len(tables) > 0 {
		t.Errorf("the refused database has been given %v", tables)
	}
}

func TestTheDefaultClientEncodingMayChangeLater(t *testing.T) {
	t.Parallel()
	for _, client := range []string{"", "SQL_ASCII"} {
		url := asFirstRelease(t, "UTF8", client, "Łódź")
		expectWord(t, storetest.Open(t, url), "Łódź")
		withDefaults(t, url, map[string]string{"client_encoding": "LATIN1"})
		target := unmigrated(t)
		if _, err := restore(t, target, backUp(t, storetest.Open(t, url))); err != nil {
			t.Fatal(err)
		}
		expectWord(t, target, "Łódź")
	}
}

func TestBackupKeepsWhatOthersStoredAsLatin1(t *testing.T) {
	t.Parallel()
	url := asFirstRelease(t, "LATIN1", "", "Łódź Z\xfcrich")
	target := unmigrated(t)
	if _, err := restore(t, target, backUp(t, connect(t, url))); err != nil {
		t.Fatal(err)
	}
	expectWord(t, target, "Łódź Zürich")
}

func TestRestoreExplainsNamesThatClashInItsLocale(t *testing.T) {
	t.Parallel()
	source := storetest.Open(t, storetest.EncodedURL(t, "UTF8"))
	execSQL(t, source, `INSERT INTO teams (name) VALUES ('Ärzte'), ('ärzte')`)
	file := backUp(t, source)
	if _, err := restore(t, unmigrated(t), file); err == nil || !strings.Contains(err.Error(), "LOCALE 'C'") {
		t.Errorf("Restore = %v, want advice", err)
	}
	if _, err := restore(t, connect(t, storetest.EncodedURL(t, "UTF8")), file); err != nil {
		t.Error(err)
	}
}

func TestRestoreMendsAGarbledBackup(t *testing.T) {
	t.Parallel()
	const word = "Zürich Łódź 東京"
	right := backUp(t, connect(t, asFirstRelease(t, "LATIN1", "", word)))
	decoder, err := zstd.NewReader(bytes.NewReader(right))
	if err != nil {
		t.Fatal(err)
	}
	defer decoder.Close()
	garbled, err := io.ReadAll(charmap.ISO8859_1.NewDecoder().Reader(decoder))
	if err != nil {
		t.Fatal(err)
	}

	target := unmigrated(t)
	mend := func(file []byte) error {
		backup, err := store.ReadBackup(bytes.NewReader(file))
		if err != nil {
			return err
		}
		defer backup.Close()
		backup.GarbledFrom = "LATIN1"
		_, err = target.Restore(t.Context(), backup)
		return err
	}
	if err := mend(right); err == nil || !strings.Contains(err.Error(), "taken for LATIN1") {
		t.Errorf("mending a backup that is right: %v", err)
	}
	if err := mend(zstdOf(t, string(garbled))); err != nil {
		t.Fatal(err)
	}
	expectWord(t, target, word)
}
