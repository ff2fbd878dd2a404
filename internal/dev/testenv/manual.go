package testenv

import (
	"os"
	"path/filepath"
	"regexp"
	"testing"
)

// Manual returns a page of docs/.
func Manual(tb testing.TB, page string) string {
	tb.Helper()
	text, err := os.ReadFile(filepath.Join(Root(), "docs", page))
	if err != nil {
		tb.Fatal(err)
	}
	return string(text)
}

// Examples returns the fenced blocks of a page whose language matches a pattern.
func Examples(page, languages string) (blocks []string) {
	for _, match := range regexp.MustCompile("(?s)```(?:"+languages+")\n(.*?)```").FindAllStringSubmatch(page, -1) {
		blocks = append(blocks, match[1])
	}
	return blocks
}
