package store

import (
	"context"
	"errors"
	"net/mail"
	"strings"

	"github.com/jackc/pgx/v5"

	"github.com/hitchcock-solver/hitchcock/internal/fault"
	"github.com/hitchcock-solver/hitchcock/store/internal/password"
)

// Credentials are what a person signs in with. The email address is only a name:
// no mail is ever sent to it.
type Credentials struct {
	Email    string
	Password string
}

// Login is the proof that a user has just given or chosen their password. It lapses
// when the password changes.
type Login struct {
	UserID       UserID
	passwordHash string
}

// ErrWrongPassword does not say whether the account exists.
var ErrWrongPassword = fault.New(fault.Invalid, "the email address or the password is wrong")

// CheckEmail returns a fault unless email is a plain address.
func CheckEmail(email string) error {
	const longest = 254
	address, err := mail.ParseAddress(email)
	if err != nil || address.Address != email || len(email) > longest {
		return fault.New(fault.Invalid, "an email address looks like name@example.com")
	}
	return nil
}

// MinPasswordLength is the fewest characters that a password may have.
const MinPasswordLength = password.MinLength

// CheckPassword returns a fault unless text will do as a new password.
func CheckPassword(text string) error { return password.Check(text) }

// HasAccounts reports whether anybody has an account.
func (s *Store) HasAccounts(ctx context.Context) (has bool, err error) {
	err = s.db.QueryRow(ctx, `SELECT EXISTS (SELECT FROM users)`).Scan(&has)
	return has, err
}

// Authenticate checks a password, and returns [ErrWrongPassword] if it is wrong.
func (s *Store) Authenticate(ctx context.Context, c Credentials) (Login, error) {
	login, err := s.findLogin(ctx, c.Email)
	if err != nil && !errors.Is(err, pgx.ErrNoRows) {
		return Login{}, err
	}
	switch matches, err := password.Matches(ctx, login.passwordHash, c.Password); {
	case err != nil:
		return Login{}, err
	case !matches:
		return Login{}, ErrWrongPassword
	}
	return login, nil
}

func (s *Store) findLogin(ctx context.Context, email string) (login Login, err error) {
	err = s.db.QueryRow(ctx, `SELECT id, password_hash FROM users WHERE lower(email) = lower($1)`,
		storable(strings.TrimSpace(email))).Scan(&login.UserID, &login.passwordHash)
	return login, err
}

// newUser is an account that is ready to be saved. Hashing is slow, and so comes
// before any transaction.
type newUser struct{ email, passwordHash string }

func prepareUser(ctx context.Context, c Credentials) (newUser, error) {
	email := strings.TrimSpace(c.Email)
	if err := CheckEmail(email); err != nil {
		return newUser{}, err
	}
	hash, err := password.Hash(ctx, c.Password)
	return newUser{email, hash}, err
}

var errEmailTaken = fault.New(fault.Conflict, "this email address already has an account; sign in to it instead")

// insertUser returns errEmailTaken without spoiling the transaction.
func (s *Store) insertUser(ctx context.Context, user newUser) (Login, error) {
	login := Login{passwordHash: user.passwordHash}
	err := s.db.QueryRow(ctx, `
		INSERT INTO users (email, password_hash) VALUES ($1, $2) ON CONFLICT DO NOTHING RETURNING id`,
		user.email, user.passwordHash).Scan(&login.UserID)
	return login, orMissing(err, errEmailTaken)
}

// ChangePassword sets a new password, and ends the user's sessions and reset links.
func (s *Store) ChangePassword(ctx context.Context, login Login, newPassword string) (Login, error) {
	hash, err := password.Hash(ctx, newPassword)
	if err != nil {
		return Login{}, err
	}
	return Login{UserID: login.UserID, passwordHash: hash}, s.InTx(ctx, func(tx Tx) error {
		if err := tx.holdLogin(ctx, login); err != nil {
			return err
		}
		return tx.setPassword(ctx, login.UserID, hash)
	})
}

// holdLogin keeps the password as it is until the transaction ends, or returns
// [ErrWrongPassword] if it has changed since the login.
func (tx Tx) holdLogin(ctx context.Context, login Login) error {
	return tx.changeOne(ctx, ErrWrongPassword, `SELECT FROM users WHERE id = $1 AND password_hash = $2 FOR NO KEY UPDATE`,
		login.UserID, login.passwordHash)
}

func (tx Tx) setPassword(ctx context.Context, user UserID, hash string) error {
	// The update goes first: it waits for any sign-in with the old password, whose
	// session the next statement then sees.
	var batch pgx.Batch
	batch.Queue(`UPDATE users SET password_hash = $2 WHERE id = $1`, user, hash)
	batch.Queue(`DELETE FROM sessions WHERE user_id = $1`, user)
	batch.Queue(`DELETE FROM links WHERE user_id = $1`, user)
	return tx.db.SendBatch(ctx, &batch).Close()
}
