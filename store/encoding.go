package store

// Hitchcock needs a UTF8 database, and talks to it in UTF8. The first release did not
// ask for either: it sent UTF-8 whatever the session's default client encoding was. Where
// that was LATIN1, say, Postgres took "Zürich" for "ZÃ¼rich", and the text is right only
// when it is read in LATIN1 again. Such a database is refused, and a backup is its way out.

import (
	"context"
	"fmt"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgconn"
	"github.com/pressly/goose/v3"
)

// Postgres's names for encodings.
const (
	utf8Encoding = "UTF8"
	rawEncoding  = "SQL_ASCII" // bytes pass unconverted
)

// utf8Mark is the comment on the table of versions once the database's text is known to
// be stored as UTF8. From then on, the default client encoding does not matter.
const utf8Mark = "Hitchcock stores its text here as UTF8."

const defaultEncodingKey = "default client_encoding"

// rememberDefaultEncoding must see a session before its client encoding is set.
func rememberDefaultEncoding(conn *pgconn.PgConn) {
	conn.CustomData()[defaultEncodingKey] = conn.ParameterStatus("client_encoding")
}

// textEncoding says how a database holds text.
type textEncoding struct {
	database string
	// written is the client encoding in which the text comes out as it went in.
	written string
	// hasData is whether anyone has an account, without which there is no text.
	hasData bool
}

// keepsUTF8 reports whether our text comes out as it went in. SQL_ASCII, which initdb
// chooses under the C locale, converts nothing, and so garbles nothing.
func (e textEncoding) keepsUTF8() bool {
	return e.database == rawEncoding || e.database == utf8Encoding && e.written == utf8Encoding
}

func readTextEncoding(ctx context.Context, conn *pgx.Conn) (textEncoding, error) {
	var e textEncoding
	var marked, hasTables bool
	err := conn.QueryRow(ctx, `
		SELECT current_setting('server_encoding'), to_regclass('users') IS NOT NULL,
		       obj_description(to_regclass($1), 'pg_class') IS NOT DISTINCT FROM $2`,
		goose.DefaultTablename, utf8Mark).Scan(&e.database, &hasTables, &marked)
	if err == nil && hasTables {
		err = conn.QueryRow(ctx, `SELECT EXISTS (SELECT FROM users)`).Scan(&e.hasData)
	}
	if err != nil {
		return e, fmt.Errorf("read the database's encoding: %w", err)
	}
	switch client, _ := conn.PgConn().CustomData()[defaultEncodingKey].(string); {
	case e.database == rawEncoding:
		e.written = rawEncoding
	case marked, !e.hasData:
		e.written = utf8Encoding
	case client == rawEncoding:
		e.written = e.database
	default:
		e.written = client
	}
	return e, nil
}

// requireUTF8 refuses a database in which we would garble text, and says what to do.
func requireUTF8(ctx context.Context, conn *pgx.Conn) error {
	e, err := readTextEncoding(ctx, conn)
	if err != nil || e.keepsUTF8() {
		return err
	}
	create, err := createUTF8Database(ctx, conn)
	if err != nil {
		return err
	}
	trouble := fmt.Sprintf("the database has the encoding %s, and Hitchcock needs UTF8", e.database)
	if e.database == utf8Encoding {
		trouble = fmt.Sprintf("the database's text was stored through the client_encoding %s, and Hitchcock needs UTF8", e.written)
	}
	if !e.hasData {
		return fmt.Errorf("%s. Create one that has it, and use that instead:\n\n    %s", trouble, create)
	}
	return fmt.Errorf(`%s.
Your data is unharmed, and this release's backup keeps its text right. Leave this database's settings as they are, and create a new one:

    %s

Then stop any other Hitchcock, copy the data, and use NEW_URL from then on:

    hitchcock backup - --database-url THIS_URL | hitchcock restore - --database-url NEW_URL`, trouble, create)
}

// createUTF8Database returns a statement that works on this server, whose default locale
// may not go with UTF8.
func createUTF8Database(ctx context.Context, conn *pgx.Conn) (statement string, err error) {
	err = conn.QueryRow(ctx, `
		SELECT format('CREATE DATABASE %I OWNER %I TEMPLATE template0 ENCODING ''UTF8'' LOCALE %L;',
			current_database() || '_utf8', current_user, coalesce((
				SELECT collctype FROM pg_collation
				WHERE collprovider = 'c' AND collencoding = pg_char_to_encoding('UTF8') AND collctype ~ '^(C|en_US)\.'
				ORDER BY collctype COLLATE "C" LIMIT 1), 'C'))`).Scan(&statement)
	return statement, err
}

// markUTF8 records that requireUTF8 has passed. A user who does not own the tables cannot,
// and leaves it to the one who migrates them.
func markUTF8(ctx context.Context, conn *pgx.Conn) error {
	var due bool
	err := conn.QueryRow(ctx, `
		SELECT EXISTS (
			SELECT FROM pg_class
			WHERE oid = to_regclass($1) AND pg_has_role(relowner, 'USAGE') AND obj_description(oid, 'pg_class') IS DISTINCT FROM $2)`,
		goose.DefaultTablename, utf8Mark).Scan(&due)
	if err == nil && due {
		_, err = conn.Exec(ctx, `COMMENT ON TABLE `+goose.DefaultTablename+` IS '`+utf8Mark+`'`)
	}
	return err
}
