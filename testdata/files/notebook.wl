(* a cusp and a line *)
In[1]:= f[x_, y_] := x^2 - y^3

In[2]:= polys = {f[u, \[Alpha]] == 0, D[f[u, u], {u, 2}], 2 u v /. v -> 3}

Out[2]= {u^2 - \[Alpha]^3 == 0, 2 - 6 u, 6 u}

In[3]:= GroebnerBasis[polys, {\[Alpha], u}, MonomialOrder -> DegreeReverseLexicographic, Modulus -> 5]
