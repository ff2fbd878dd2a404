// Package chart draws the charts of a report as SVG.
//
// The drawings use presentation attributes alone, which a strict
// Content-Security-Policy allows. Their text takes the page's colour, so that one
// drawing serves light and dark, and they are narrow enough to read on a phone.
package chart
