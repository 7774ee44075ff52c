package main

func Example() {
	main()
	// Output:
	// multiplicity: 3
	// Hilbert function: [1 1 1]
	// basis: [1 y y^2]
	// every polynomial of the ideal is killed by:
	//   1
	//   -1/2*∂x+∂y
	//   -1/8*∂x+1/8*∂x^2-1/2*∂x*∂y+1/2*∂y^2
}
