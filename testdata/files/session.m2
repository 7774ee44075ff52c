i1 : R = QQ[a..c];

i2 : I = ideal(a^2-b, b^3-c)

             2       3
o2 = ideal (a  - b, b  - c)

o2 : Ideal of R

i3 : dim I

o3 = 1
