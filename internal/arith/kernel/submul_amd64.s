//go:build !purego

#include "textflag.h"

// TERM runs BODY on the term at index BX+K, with its cell at (DI)(AX*1).
#define TERM(BODY, K) \
	MOVL (4*K)(SI)(BX*4), AX \
	CMPQ AX, R8              \
	JAE  done                \
	SHLQ $6, AX              \
	BODY(K)

// EACH_TERM runs BODY on all terms, four at a time while it can.
// It leaves the zero flag set unless it met a column out of range.
#define EACH_TERM(BODY) \
	XORQ BX, BX         \
	MOVQ CX, R9         \
	ANDQ $-4, R9        \
	JZ   check          \
	PCALIGN $32         \
four:                   \
	TERM(BODY, 0)       \
	TERM(BODY, 1)       \
	TERM(BODY, 2)       \
	TERM(BODY, 3)       \
	ADDQ $4, BX         \
	CMPQ BX, R9         \
	JB   four           \
	JMP  check          \
one:                    \
	TERM(BODY, 0)       \
	INCQ BX             \
check:                  \
	CMPQ BX, CX         \
	JB   one            \
done:                   \
	CMPQ BX, CX

// A difference that wrapped is huge, so the unsigned minimum picks the one in [0, p²).
#define MODULAR_512(K) \
	VPBROADCASTD (4*K)(DX)(BX*4), Z2 \
	VMOVDQU64    (DI)(AX*1), Z3 \
	VPMULUDQ     Z2, Z0, Z2     \
	VPSUBQ       Z2, Z3, Z3     \
	VPADDQ       Z1, Z3, Z4     \
	VPMINUQ      Z4, Z3, Z3     \
	VMOVDQU64    Z3, (DI)(AX*1)

#define EXACT_512(K) \
	VPBROADCASTD (4*K)(DX)(BX*4), Z2 \
	VMOVDQU64    (DI)(AX*1), Z3 \
	VPMULDQ      Z2, Z0, Z2     \
	VPSUBQ       Z2, Z3, Z3     \
	VMOVDQU64    Z3, (DI)(AX*1)

// AVX2 has no 64-bit minimum: the sign bit of the difference selects instead.
#define MODULAR_HALF(FACTORS, OFFSET) \
	VMOVDQU   OFFSET(DI)(AX*1), Y4 \
	VPMULUDQ  Y3, FACTORS, Y5      \
	VPSUBQ    Y5, Y4, Y4           \
	VPADDQ    Y2, Y4, Y5           \
	VBLENDVPD Y4, Y5, Y4, Y4       \
	VMOVDQU   Y4, OFFSET(DI)(AX*1)

#define MODULAR_256(K) \
	VPBROADCASTD (4*K)(DX)(BX*4), Y3 \
	MODULAR_HALF(Y0, 0)         \
	MODULAR_HALF(Y1, 32)

#define EXACT_HALF(FACTORS, OFFSET) \
	VMOVDQU OFFSET(DI)(AX*1), Y4 \
	VPMULDQ Y3, FACTORS, Y5      \
	VPSUBQ  Y5, Y4, Y4           \
	VMOVDQU Y4, OFFSET(DI)(AX*1)

#define EXACT_256(K) \
	VPBROADCASTD (4*K)(DX)(BX*4), Y3 \
	EXACT_HALF(Y0, 0)           \
	EXACT_HALF(Y1, 32)

// func subMulAVX512(cells []Cell, cols, coefs []uint32, factors *[Lanes]uint32, square uint64) bool
TEXT ·subMulAVX512(SB), NOSPLIT, $0-89
	MOVQ cells_base+0(FP), DI
	MOVQ cells_len+8(FP), R8
	MOVQ cols_base+24(FP), SI
	MOVQ cols_len+32(FP), CX
	MOVQ coefs_base+48(FP), DX
	MOVQ factors+72(FP), BX
	VPMOVZXDQ (BX), Z0
	VPBROADCASTQ square+80(FP), Z1
	EACH_TERM(MODULAR_512)
	SETEQ ret+88(FP)
	VZEROUPPER
	RET

// func subMulAVX2(cells []Cell, cols, coefs []uint32, factors *[Lanes]uint32, square uint64) bool
TEXT ·subMulAVX2(SB), NOSPLIT, $0-89
	MOVQ cells_base+0(FP), DI
	MOVQ cells_len+8(FP), R8
	MOVQ cols_base+24(FP), SI
	MOVQ cols_len+32(FP), CX
	MOVQ coefs_base+48(FP), DX
	MOVQ factors+72(FP), BX
	VPMOVZXDQ (BX), Y0
	VPMOVZXDQ 16(BX), Y1
	VPBROADCASTQ square+80(FP), Y2
	EACH_TERM(MODULAR_256)
	SETEQ ret+88(FP)
	VZEROUPPER
	RET

// func subMulExactAVX512(cells []Cell, cols []uint32, coefs []int32, factors *[Lanes]uint32) bool
TEXT ·subMulExactAVX512(SB), NOSPLIT, $0-81
	MOVQ cells_base+0(FP), DI
	MOVQ cells_len+8(FP), R8
	MOVQ cols_base+24(FP), SI
	MOVQ cols_len+32(FP), CX
	MOVQ coefs_base+48(FP), DX
	MOVQ factors+72(FP), BX
	VPMOVZXDQ (BX), Z0
	EACH_TERM(EXACT_512)
	SETEQ ret+80(FP)
	VZEROUPPER
	RET

// func subMulExactAVX2(cells []Cell, cols []uint32, coefs []int32, factors *[Lanes]uint32) bool
TEXT ·subMulExactAVX2(SB), NOSPLIT, $0-81
	MOVQ cells_base+0(FP), DI
	MOVQ cells_len+8(FP), R8
	MOVQ cols_base+24(FP), SI
	MOVQ cols_len+32(FP), CX
	MOVQ coefs_base+48(FP), DX
	MOVQ factors+72(FP), BX
	VPMOVZXDQ (BX), Y0
	VPMOVZXDQ 16(BX), Y1
	EACH_TERM(EXACT_256)
	SETEQ ret+80(FP)
	VZEROUPPER
	RET
