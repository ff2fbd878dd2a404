// Package chart draws charts, for pages and as SVG, PDF and PNG files.
//
// A chart draws itself once, on a canvas that records its shapes and texts. Each
// format is a surface on which that record is played back. The drawings are narrow
// enough to read on a phone, which also suits one column of a paper.
package chart
