             2       13
o2 = ideal (x  - y, y   - 2x*z)

o2 : Ideal of R
