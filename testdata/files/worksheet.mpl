restart: with(Groebner):
f := x^2 + 123456\
789*y^3:
g := subs(x = y, diff(f, x)):  # a line
F := [f, g]:
Basis(F, plex(y, x));
