-- the rational normal curve
restart
needsPackage "Depth"
kk = ZZ/32003
R = kk[x_0..x_3, MonomialOrder => Eliminate 1]
M = matrix{{x_0, x_1, x_2},
           {x_1, x_2, x_3}}   -- Hankel
I = minors(2, M) + ideal(diff(x_0, x_0^3), M_(0,1)^2)
gens gb I
betti res I
