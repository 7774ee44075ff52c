package main

func Example() {
	main()
	// Output:
	// Cayley's cubic: 4 × A1: μ = 1, τ = 1
	// A cubic with three cusps: 3 × A2: μ = 2, τ = 2
	// Kummer's quartic: 16 × A1: μ = 1, τ = 1
	// Barth's sextic: 65 × A1: μ = 1, τ = 1
}
