package problems_test

import (
	"archive/zip"
	"bytes"
	"fmt"
	"io"
	"strings"
	"testing"

	"github.com/hitchcock-solver/hitchcock/internal/dev/apptest"
	"github.com/hitchcock-solver/hitchcock/internal/service/problems"
)

// echoingWorkbook returns a few kilobytes in which one long text fills many sheets.
func echoingWorkbook(t *testing.T, sheets int) *problems.Upload {
	var list strings.Builder
	for i := range sheets {
		fmt.Fprintf(&list, `<sheet name="%d" id="1"/>`, i)
	}
	var file bytes.Buffer
	archive := zip.NewWriter(&file)
	for name, content := range map[string]string{
		"xl/workbook.xml": "<w><sheets>" + list.String() + "</sheets></w>",
		"xl/_rels/workbook.xml.rels": `<r><Relationship Id="1" Type="/worksheet" Target="sheet.xml"/>` +
			`<Relationship Type="/sharedStrings" Target="texts.xml"/></r>`,
		"xl/sheet.xml": "<w>" + strings.Repeat("<row>"+strings.Repeat(`<c t="s"><v>0</v></c>`, 26)+"</row>", 40) + "</w>",
		"xl/texts.xml": "<sst><si><t>" + strings.Repeat("n", 30_000) + "</t></si></sst>",
	} {
		w, err := archive.Create(name)
		must(t, err)
		_, err = io.WriteString(w, content)
		must(t, err)
	}
	must(t, archive.Close())
	upload := &problems.Upload{}
	t.Cleanup(upload.Close)
	must(t, upload.Add("echo.xlsx", &file))
	return upload
}

func TestASmallFileThatSwellsWaitsForMemoryAndLeavesASmallPreview(t *testing.T) {
	f := setUp(t)
	release, err := f.budget.Reserve(t.Context(), f.budget.Size())
	must(t, err)
	var meter problems.Meter
	upload, done := echoingWorkbook(t, 40), make(chan error)
	go func() {
		_, err := f.StartDraft(t.Context(), f.m, upload, &meter)
		done <- err
	}()
	apptest.Eventually(t, "the reading to wait", func() bool { return meter.Progress().Phase == problems.Waiting })
	release()
	must(t, <-done)

	draft, err := f.db.Draft(t.Context(), f.m, 1)
	must(t, err)
	if len(draft.Preview) > 5<<20 {
		t.Errorf("the preview has %d bytes", len(draft.Preview))
	}
}
