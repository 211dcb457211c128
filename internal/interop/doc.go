// Package interop holds the tests of the command and the library against other programs: xmllint, rapper,
// GDAL, GEOS, MapServer and the Go tool itself. The test against PostGIS is with its example.
package interop
