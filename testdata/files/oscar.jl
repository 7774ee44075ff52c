using Oscar
R, (x, y, z) = polynomial_ring(QQ, [:x, :y, :z])
M = matrix(R, [x y; -y z])
f = det(M) + 1//2*x^3
I = ideal(R, [f, derivative(f, x)])
groebner_basis(I, ordering = lex(R))
