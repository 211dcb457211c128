package main

func Example() {
	main()
	// Output:
	// length 5
	// XYZ 27700
	// SRID=27700;LINESTRING Z (0 0 10,3 4 12)
}
