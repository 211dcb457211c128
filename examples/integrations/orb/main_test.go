package main

func Example() {
	main()
	// Output:
	// area 9
	// <?xml version="1.0" encoding="UTF-8"?>
	// <gml:Point xmlns:gml="http://www.opengis.net/gml" srsName="EPSG:27700"><gml:coordinates>4,1</gml:coordinates></gml:Point>
}
