sage: R = PolynomialRing(GF(7), 'x', 3, order=TermOrder('wdegrevlex', (1,2,3)))
sage: x0, x1, x2 = R.gens()
sage: f = x0^2 - x1*x2; f
-x1*x2 + x0^2
sage: I = R*[f,
....:        f(x1, x0, 1)]
sage: I.dimension()
1
