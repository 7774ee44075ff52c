//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// MONTGOMERY sets X to X/2^32 modulo p, in [0, 2p), for X < p·2^32.
#define MONTGOMERY(X, T, P, NEGINV) \
	VPMULUDQ NEGINV, X, T \
	VPMULUDQ P, T, T      \
	VPADDQ   T, X, X      \
	VPSRLQ   $32, X, X

// REDUCE sets X to X modulo p: the factor 2^64 undoes the two divisions.
#define REDUCE(X, T, P, NEGINV, RADIX2) \
	MONTGOMERY(X, T, P, NEGINV) \
	VPMULUDQ RADIX2, X, X       \
	MONTGOMERY(X, T, P, NEGINV) \
	VPSUBD   P, X, T            \
	VPMINUD  T, X, X

// func takeAVX512(cell *Cell, out *[Lanes]uint32, m *Modulus) bool
TEXT ·takeAVX512(SB), NOSPLIT, $0-25
	MOVQ         cell+0(FP), DI
	MOVQ         out+8(FP), SI
	MOVQ         m+16(FP), BX
	VPBROADCASTQ Modulus_prime(BX), Z2
	VPBROADCASTQ Modulus_negInv(BX), Z3
	VPBROADCASTQ Modulus_radix2(BX), Z4
	VMOVDQU64    (DI), Z0
	VPXORQ       Z1, Z1, Z1
	VMOVDQU64    Z1, (DI)
	REDUCE(Z0, Z1, Z2, Z3, Z4)
	VPMOVQD      Z0, Y0
	VMOVDQU      Y0, (SI)
	VPTEST       Y0, Y0
	SETNE        ret+24(FP)
	VZEROUPPER
	RET

// func takeAVX2(cell *Cell, out *[Lanes]uint32, m *Modulus) bool
TEXT ·takeAVX2(SB), NOSPLIT, $0-25
	MOVQ         cell+0(FP), DI
	MOVQ         out+8(FP), SI
	MOVQ         m+16(FP), BX
	VPBROADCASTQ Modulus_prime(BX), Y2
	VPBROADCASTQ Modulus_negInv(BX), Y3
	VPBROADCASTQ Modulus_radix2(BX), Y4
	VMOVDQU      (DI), Y0
	VMOVDQU      32(DI), Y5
	VPXOR        Y1, Y1, Y1
	VMOVDQU      Y1, (DI)
	VMOVDQU      Y1, 32(DI)
	REDUCE(Y0, Y1, Y2, Y3, Y4)
	REDUCE(Y5, Y6, Y2, Y3, Y4)
	VSHUFPS      $0x88, Y5, Y0, Y0
	VPERMQ       $0xd8, Y0, Y0
	VMOVDQU      Y0, (SI)
	VPTEST       Y0, Y0
	SETNE        ret+24(FP)
	VZEROUPPER
	RET
