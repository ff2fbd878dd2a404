package main

import (
	"bytes"
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"go/token"
	"go/types"
	"os"
	"path/filepath"
	"strings"

	"golang.org/x/tools/go/gcexportdata"
	"golang.org/x/tools/go/packages"
)

// Two promises are read from a checkout and not from its binary: the library's exported
// names, and the migrations' text.

const module = "github.com/hitchcock-solver/hitchcock/"

// libraryOf returns the packages that other programs may import, by their folders.
func libraryOf(ctx context.Context, source string) (map[string]*types.Package, error) {
	loaded, err := packages.Load(&packages.Config{Context: ctx, Dir: source, Mode: packages.NeedName | packages.NeedTypes}, "./solver/...")
	if err != nil {
		return nil, err
	}
	library := map[string]*types.Package{}
	for _, p := range loaded {
		if len(p.Errors) > 0 {
			return nil, p.Errors[0]
		}
		if !strings.Contains(p.PkgPath+"/", "/internal/") {
			library[strings.TrimPrefix(p.PkgPath, module)] = p.Types
		}
	}
	return library, nil
}

// exportFile is the name under which a package's export data is recorded.
func exportFile(packageFolder string) string {
	return strings.ReplaceAll(packageFolder, "/", ".") + ".bin"
}

func writeGoAPI(ctx context.Context, source, folder string) error {
	library, err := libraryOf(ctx, source)
	if err := errors.Join(err, os.Mkdir(folder, 0o755)); err != nil {
		return err
	}
	for name, p := range library {
		var data bytes.Buffer
		// With no files in the set, no local path is written.
		if err := gcexportdata.Write(&data, token.NewFileSet(), p); err != nil {
			return err
		}
		if err := os.WriteFile(filepath.Join(folder, exportFile(name)), data.Bytes(), 0o644); err != nil {
			return err
		}
	}
	return nil
}

// migrationChecksums has a fact for each migration, in the form of sha256sum.
func migrationChecksums(source string) (surface, error) {
	folder := partOf(source, "migrations")
	files, err := filepath.Glob(filepath.Join(folder, "*.sql"))
	if err != nil || len(files) == 0 {
		return nil, fmt.Errorf("there are no migrations in %s", folder)
	}
	checksums := surface{}
	for _, file := range files {
		text, err := os.ReadFile(file)
		if err != nil {
			return nil, err
		}
		checksums.add("%x  %s", sha256.Sum256(text), filepath.Base(file))
	}
	return checksums, nil
}

// partOf finds a top-level part of the program, which one release has under internal.
func partOf(source string, names ...string) string {
	part := filepath.Join(names...)
	if _, err := os.Stat(filepath.Join(source, part)); err != nil {
		return filepath.Join(source, "internal", part)
	}
	return filepath.Join(source, part)
}
