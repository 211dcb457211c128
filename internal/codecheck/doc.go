// Package codecheck holds the tests that keep the code itself in shape: its layers and its habits of style.
// docs/architecture.md describes both.
package codecheck
