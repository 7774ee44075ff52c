package main

func Example() {
	main()
	// Output:
	// saddle: index -1
	// saddle-node: index 0
	// dipole: index 2
	// monkey saddle: index -2
	// nearly the square of a quaternion: index 2
}
