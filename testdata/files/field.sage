# a conic and its tangent
P.<t> = QQ[]
K.<w> = NumberField(t^2 + t + 1)
R.<x,y> = PolynomialRing(K, 2, order='negdegrevlex')
f = x^2 - w*y^3
g = f.derivative(y) + f.subs(x=y)
I = R.ideal([f, g])
print(I.groebner_basis())
I.vector_space_dimension()
