// Package e2e tests the whole program, over HTTP and in a browser. It has no code but
// its tests, a file for each feature; package apptest is their harness.
package e2e
