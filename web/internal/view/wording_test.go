package view

import (
	"testing"
	"time"
)

func TestAsSentence(t *testing.T) {
	for message, want := range map[string]string{
		"the file is empty":         "The file is empty.",
		"costs.csv, B2: not a cost": "costs.csv, B2: not a cost.",
		"état is unknown?":          "État is unknown?",
		"":                          "",
	} {
		if got := asSentence(message); got != want {
			t.Errorf("asSentence(%q) = %q, want %q", message, got, want)
		}
	}
}

func TestRelativeTime(t *testing.T) {
	now := time.Date(2026, 3, 20, 12, 0, 0, 0, time.UTC)
	for age, want := range map[time.Duration]string{
		-time.Second:                  "just now",
		5 * time.Minute:               "5 min ago",
		time.Hour - time.Second:       "1 hour ago",
		49 * time.Hour:                "2 days ago",
		-7*24*time.Hour + time.Second: "in 7 days",
		19 * 24 * time.Hour:           "1 Mar 2026",
	} {
		if got := relativeTime(now.Add(-age), now); got != want {
			t.Errorf("%v ago is %q, want %q", age, got, want)
		}
	}
}
