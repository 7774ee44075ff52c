package main

func Example() {
	main()
	// Output:
	// delta: 18
	// semigroup [2 5] x = t^5 + O(t^9), y = t^2 + O(t^9)
	// semigroup [4 6 13] x = t^4 + O(t^9), y = t^6+t^7 + O(t^9)
}
