package view

import (
	"strings"
	"time"

	"github.com/hitchcock-solver/hitchcock/internal/numfmt"
)

// asSentence gives an error's message a capital and a full stop. A first word that
// is more than letters, such as a file's name or an email address, stays as it is.
func asSentence(message string) string {
	word, _, _ := strings.Cut(message, " ")
	if word == "" {
		return message
	}
	if !strings.ContainsAny(word, "@._=/") {
		message = numfmt.Capitalised(message)
	}
	if strings.ContainsAny(message[len(message)-1:], ".?!") {
		return message
	}
	return message + "."
}

// relativeTime says how far t is from now, or gives its date if that is weeks away.
func relativeTime(t, now time.Time) string {
	const day = 24 * time.Hour
	var span string
	switch distance := now.Sub(t).Abs(); {
	case distance < time.Minute:
		return "just now"
	case distance.Round(time.Minute) < time.Hour:
		span = numfmt.Int(distance.Round(time.Minute)/time.Minute) + " min"
	case distance.Round(time.Hour) < day:
		span = numfmt.Count(distance.Round(time.Hour)/time.Hour, "hour")
	case distance < 14*day:
		span = numfmt.Count(distance.Round(day)/day, "day")
	default:
		return t.UTC().Format("2 Jan 2006")
	}
	if t.After(now) {
		return "in " + span
	}
	return span + " ago"
}
