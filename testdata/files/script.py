"""Gröbner basis of a critical locus."""
import sympy as sp
from sympy import *

y, x = sp.symbols('y x', real=True)
f = x**3 + sp.Rational(1, 2)*y**4 - S(1)/3*x*y
F = [sp.diff(f, x), f.diff(y, 2), f.subs({x: 1})]
G = groebner(F, y, x, order='grevlex')
print(G)
