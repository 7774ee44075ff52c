//go:build !purego

#include "textflag.h"

#define BROADCAST(x, y) VMOVD AX, x; VPBROADCASTD x, y

// HIGH_HALVES leaves in Y1 the high halves of the 64-bit lanes of Y1 (even) and Y2 (odd).
#define HIGH_HALVES VPSRLQ $32, Y1, Y1; VPBLENDD $0xAA, Y2, Y1, Y1

// ACCUMULATE adds Y1, which is below 2p, to the block at DI modulo p, which is in Y7.
#define ACCUMULATE \
	VPSUBD  Y7, Y1, Y2   \
	VPMINUD Y2, Y1, Y1   \
	VPADDD  (DI), Y1, Y1 \
	VPSUBD  Y7, Y1, Y2   \
	VPMINUD Y2, Y1, Y1   \
	VMOVDQU Y1, (DI)

// func addMultipleAVX2(dst, src *uint32, blocks int, c, scaled, p uint32)
TEXT ·addMultipleAVX2(SB), NOSPLIT, $0-36
	MOVQ dst+0(FP), DI
	MOVQ src+8(FP), SI
	MOVQ blocks+16(FP), CX
	MOVL c+24(FP), AX
	BROADCAST(X5, Y5)
	MOVL scaled+28(FP), AX
	BROADCAST(X6, Y6)
	MOVL p+32(FP), AX
	BROADCAST(X7, Y7)

loop:
	VMOVDQU  (SI), Y0
	VPSRLQ   $32, Y0, Y2
	VPMULUDQ Y6, Y0, Y1
	VPMULUDQ Y6, Y2, Y2
	HIGH_HALVES
	VPMULLD  Y7, Y1, Y1
	VPMULLD  Y5, Y0, Y0
	VPSUBD   Y1, Y0, Y1
	ACCUMULATE
	ADDQ     $32, SI
	ADDQ     $32, DI
	DECQ     CX
	JNZ      loop
	VZEROUPPER
	RET

// func addProductsAVX2(dst, left, right *uint32, blocks int, negInv, p uint32)
TEXT ·addProductsAVX2(SB), NOSPLIT, $0-40
	MOVQ dst+0(FP), DI
	MOVQ left+8(FP), SI
	MOVQ right+16(FP), DX
	MOVQ blocks+24(FP), CX
	MOVL negInv+32(FP), AX
	BROADCAST(X6, Y6)
	MOVL p+36(FP), AX
	BROADCAST(X7, Y7)

loop:
	VMOVDQU  (SI), Y1
	VMOVDQU  (DX), Y3
	VPSRLQ   $32, Y1, Y2
	VPSRLQ   $32, Y3, Y4
	VPMULUDQ Y3, Y1, Y1
	VPMULUDQ Y4, Y2, Y2
	VPMULUDQ Y6, Y1, Y3
	VPMULUDQ Y6, Y2, Y4
	VPMULUDQ Y7, Y3, Y3
	VPMULUDQ Y7, Y4, Y4
	VPADDQ   Y3, Y1, Y1
	VPADDQ   Y4, Y2, Y2
	HIGH_HALVES
	ACCUMULATE
	ADDQ     $32, SI
	ADDQ     $32, DX
	ADDQ     $32, DI
	DECQ     CX
	JNZ      loop
	VZEROUPPER
	RET

// PAIR_PRODUCTS adds to sum the products of the half words at offset(SI) with those in Y4.
#define PAIR_PRODUCTS(offset, sum) VPMADDWD offset(SI), Y4, Y5; VPADDD Y5, sum, sum

// func sumPairsAVX2(block, lastPairs, coefs *uint32, count int)
TEXT ·sumPairsAVX2(SB), NOSPLIT, $0-32
	MOVQ  block+0(FP), DI
	MOVQ  lastPairs+8(FP), SI
	MOVQ  coefs+16(FP), DX
	MOVQ  count+24(FP), CX
	VPXOR Y0, Y0, Y0
	VPXOR Y1, Y1, Y1
	VPXOR Y2, Y2, Y2
	VPXOR Y3, Y3, Y3

loop:
	VPBROADCASTD (DX), Y4
	PAIR_PRODUCTS(0, Y0)
	PAIR_PRODUCTS(32, Y1)
	PAIR_PRODUCTS(64, Y2)
	PAIR_PRODUCTS(96, Y3)
	SUBQ         $8, SI
	ADDQ         $4, DX
	DECQ         CX
	JNZ          loop
	VMOVDQU      Y0, (DI)
	VMOVDQU      Y1, 32(DI)
	VMOVDQU      Y2, 64(DI)
	VMOVDQU      Y3, 96(DI)
	VZEROUPPER
	RET
