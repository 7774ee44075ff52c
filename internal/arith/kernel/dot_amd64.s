//go:build !purego

#include "textflag.h"

// PRODUCTS sets X to the sums of the even and odd products of eight terms.
#define PRODUCTS(OFFSET, X) \
	VMOVSHDUP OFFSET(SI), Y4    \
	VMOVSHDUP OFFSET(DI), Y5    \
	VMOVDQU   OFFSET(SI), X     \
	VPMULUDQ  OFFSET(DI), X, X  \
	VPMULUDQ  Y4, Y5, Y4        \
	VPADDQ    Y4, X, X

#define TOTAL(Y, X, RESULT) \
	VEXTRACTI128 $1, Y, X4     \
	VPADDQ       X4, X, X      \
	VPSHUFD      $0xee, X, X4  \
	VPADDQ       X4, X, X      \
	VMOVQ        X, RESULT

// func dotAVX2(a, b *[DotBlock]uint32, blocks int) (low, high uint64)
TEXT ·dotAVX2(SB), NOSPLIT, $0-40
	MOVQ  a+0(FP), SI
	MOVQ  b+8(FP), DI
	MOVQ  blocks+16(FP), CX
	VPXOR Y0, Y0, Y0
	VPXOR Y1, Y1, Y1

block:
	PRODUCTS(0, Y2)
	PRODUCTS(32, Y3)
	VPADDQ Y3, Y2, Y2
	VPADDQ Y2, Y0, Y0
	VPSRLQ $32, Y2, Y2
	VPADDQ Y2, Y1, Y1
	ADDQ   $64, SI
	ADDQ   $64, DI
	DECQ   CX
	JNZ    block
	TOTAL(Y0, X0, AX)
	TOTAL(Y1, X1, BX)
	MOVQ   AX, low+24(FP)
	MOVQ   BX, high+32(FP)
	VZEROUPPER
	RET
