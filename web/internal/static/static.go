// Package static embeds the stylesheets, scripts and images. Their addresses hold a
// hash of them all, so browsers keep them until a release changes one, and modules
// import each other by relative paths.
//
// Pages load one stylesheet, app.css: css/base/*.css and then css/*.css, by name.
package static

import (
	"bytes"
	"crypto/sha256"
	"embed"
	"encoding/hex"
	"io/fs"
	"maps"
	"net/http"
	"slices"
	"time"

	"github.com/hitchcock-solver/hitchcock/internal/present/flowmap/outline"
)

// MapLicence is the file that credits the coasts and borders of maps.
const MapLicence = "map-licence.txt"

//go:embed css js img
var embedded embed.FS

var files, version = load()

func load() (files map[string][]byte, version string) {
	// The patterns are constant and the files compiled in, so nothing here can fail.
	read := func(pattern string, use func(name string, content []byte)) {
		names, _ := fs.Glob(embedded, pattern)
		for _, name := range names {
			content, _ := embedded.ReadFile(name)
			use(name, content)
		}
	}
	files = map[string][]byte{MapLicence: []byte(outline.Licence)}
	for _, pattern := range []string{"css/base/*.css", "css/*.css"} {
		read(pattern, func(_ string, content []byte) { files["app.css"] = append(files["app.css"], content...) })
	}
	for _, pattern := range []string{"js/*.js", "js/*/*.js", "img/*"} {
		read(pattern, func(name string, content []byte) { files[name] = content })
	}

	hash := sha256.New()
	for _, name := range slices.Sorted(maps.Keys(files)) {
		hash.Write([]byte(name))
		hash.Write(files[name])
	}
	return files, hex.EncodeToString(hash.Sum(nil)[:6])
}

// URL returns the address of a file, such as "js/app.js".
func URL(name string) string { return "/static/" + version + "/" + name }

// Serve writes the named file and reports whether it exists. A page from another
// release still gets the file, but may not keep it.
func Serve(w http.ResponseWriter, r *http.Request, wantedVersion, name string) bool {
	content, found := files[name]
	if !found {
		return false
	}
	if wantedVersion == version {
		w.Header().Set("Cache-Control", "public, max-age=31536000, immutable")
	}
	http.ServeContent(w, r, name, time.Time{}, bytes.NewReader(content))
	return true
}
