//go:build !purego

#include "textflag.h"

// Each loop takes 16 lanes at a time, as two vectors of 8. AX is the lane's index.

// NARROW reduces 8 lanes. Y13 is u, and Y14 is both the marker of a closed lane and
// its reduced cost.
#define NARROW(offset, minima) \
	VMOVDQU   offset(SI)(AX*4), Y0     \
	VPCMPEQD  Y14, Y0, Y1              \
	VPSUBD    offset(DX)(AX*4), Y0, Y0 \
	VPSUBD    Y13, Y0, Y0              \
	VPBLENDVB Y1, Y14, Y0, Y0          \
	VMOVDQU   Y0, offset(DI)(AX*4)     \
	VPMINSD   Y0, minima, minima

// func reduceNarrowAVX2(reduced, costs, v *int32, count int, u int32, minima *Minima)
TEXT ·reduceNarrowAVX2(SB), NOSPLIT, $0-48
	MOVQ         reduced+0(FP), DI
	MOVQ         costs+8(FP), SI
	MOVQ         v+16(FP), DX
	MOVQ         count+24(FP), CX
	MOVL         u+32(FP), AX
	MOVQ         minima+40(FP), BX
	VMOVD        AX, X13
	VPBROADCASTD X13, Y13
	VPCMPEQD     Y14, Y14, Y14
	VPSRLD       $1, Y14, Y14
	VMOVDQU      (BX), Y6
	VMOVDQU      32(BX), Y7
	XORQ         AX, AX

loop:
	PREFETCHT0 4096(SI)(AX*4)
	NARROW(0, Y6)
	NARROW(32, Y7)
	ADDQ       $16, AX
	CMPQ       AX, CX
	JLT        loop

	VMOVDQU Y6, (BX)
	VMOVDQU Y7, 32(BX)
	VZEROUPPER
	RET

// SQUEEZE reduces 4 lanes into the low halves of out. Y13 is u, Y11 and Y12 are the
// bounds, X10 is the shift, Y14 marks a closed lane and Y9 is its reduced cost.
#define SQUEEZE(offset, out) \
	VMOVDQU   offset(SI)(AX*8), out      \
	VPCMPEQQ  Y14, out, Y2               \
	VPSUBQ    offset(DX)(AX*8), out, out \
	VPSUBQ    Y13, out, out              \
	VPCMPGTQ  out, Y11, Y3               \
	VPCMPGTQ  Y12, out, Y4               \
	VPBLENDVB Y3, Y11, out, out          \
	VPBLENDVB Y4, Y12, out, out          \
	VPSRLQ    X10, out, out              \
	VPBLENDVB Y2, Y9, out, out

// PACK stores the low halves of Y0 and Y1 as 8 lanes.
#define PACK(offset, minima) \
	VSHUFPS $0x88, Y1, Y0, Y0    \
	VPERMQ  $0xd8, Y0, Y0        \
	VMOVDQU Y0, offset(DI)(AX*4) \
	VPMINSD Y0, minima, minima

// func reduceWideAVX2(reduced *int32, costs, v *int64, count int, u int64, shift uint, low, high int64, minima *Minima)
TEXT ·reduceWideAVX2(SB), NOSPLIT, $0-72
	MOVQ         reduced+0(FP), DI
	MOVQ         costs+8(FP), SI
	MOVQ         v+16(FP), DX
	MOVQ         count+24(FP), CX
	VPBROADCASTQ u+32(FP), Y13
	VMOVQ        shift+40(FP), X10
	VPBROADCASTQ low+48(FP), Y11
	VPBROADCASTQ high+56(FP), Y12
	MOVQ         minima+64(FP), BX
	VPCMPEQD     Y14, Y14, Y14
	VPSRLD       $1, Y14, Y9
	VPSRLQ       $1, Y14, Y14
	VMOVDQU      (BX), Y6
	VMOVDQU      32(BX), Y7
	XORQ         AX, AX

loop:
	PREFETCHT0 4096(SI)(AX*8)
	PREFETCHT0 4160(SI)(AX*8)
	SQUEEZE(0, Y0)
	SQUEEZE(32, Y1)
	PACK(0, Y6)
	SQUEEZE(64, Y0)
	SQUEEZE(96, Y1)
	PACK(32, Y7)
	ADDQ       $16, AX
	CMPQ       AX, CX
	JLT        loop

	VMOVDQU Y6, (BX)
	VMOVDQU Y7, 32(BX)
	VZEROUPPER
	RET

// LOWER updates 8 columns. Y13 is the row.
#define LOWER(offset) \
	VMOVDQU   offset(SI)(AX*4), Y0 \
	VMOVDQU   offset(DI)(AX*4), Y1 \
	VMOVDQU   offset(DX)(AX*4), Y2 \
	VPCMPGTD  Y0, Y1, Y3           \
	VPMINSD   Y0, Y1, Y1           \
	VPBLENDVB Y3, Y13, Y2, Y2      \
	VMOVDQU   Y1, offset(DI)(AX*4) \
	VMOVDQU   Y2, offset(DX)(AX*4)

// func lowerAVX2(best, bestRow, reduced *int32, count int, row int32)
TEXT ·lowerAVX2(SB), NOSPLIT, $0-36
	MOVQ         best+0(FP), DI
	MOVQ         bestRow+8(FP), DX
	MOVQ         reduced+16(FP), SI
	MOVQ         count+24(FP), CX
	MOVL         row+32(FP), AX
	VMOVD        AX, X13
	VPBROADCASTD X13, Y13
	XORQ         AX, AX

loop:
	LOWER(0)
	LOWER(32)
	ADDQ $16, AX
	CMPQ AX, CX
	JLT  loop

	VZEROUPPER
	RET

// func belowAVX2(found *int32, room int, reduced *int32, first, end int, bound int32) int
TEXT ·belowAVX2(SB), NOSPLIT, $0-56
	MOVQ         found+0(FP), DI
	MOVQ         room+8(FP), R8
	MOVQ         reduced+16(FP), SI
	MOVL         bound+40(FP), AX
	VMOVD        AX, X13
	VPBROADCASTD X13, Y13
	MOVQ         first+24(FP), AX
	MOVQ         end+32(FP), CX
	XORQ         R9, R9            // how many have been found

loop:
	VPCMPGTD  (SI)(AX*4), Y13, Y0
	VPCMPGTD  32(SI)(AX*4), Y13, Y1
	VMOVMSKPS Y0, BX
	VMOVMSKPS Y1, DX
	SHLL      $8, DX
	ORL       DX, BX               // a bit for each lane below the bound
	JNZ       take

next:
	ADDQ $16, AX
	CMPQ AX, CX
	JLT  loop

done:
	MOVQ R9, ret+48(FP)
	VZEROUPPER
	RET

take:
	BSFL BX, DX
	ADDL AX, DX
	MOVL DX, (DI)(R9*4)
	INCQ R9
	CMPQ R9, R8
	JEQ  done
	LEAL -1(BX), DX
	ANDL DX, BX
	JNZ  take
	JMP  next

// CHEAPER looks at the 8 lanes from AX on. Y13 is the row's term, and Y12 has the lanes' indices.
// Y6 has the lowest sum in each place, and Y7 its index.
#define CHEAPER \
	VPADDD   (SI)(AX*4), Y13, Y0 \
	VPSUBD   (DX)(AX*4), Y0, Y0  \
	VPCMPGTD Y0, Y6, Y1          \
	VPMINSD  Y0, Y6, Y6          \
	VPAND    Y12, Y1, Y1         \
	VPMAXSD  Y1, Y7, Y7

// LEAST fills a vector with its least element, by the given kind of minimum.
#define LEAST(MIN, from, to) \
	VPERM2I128 $1, from, from, Y1 \
	MIN        Y1, from, to       \
	VPSHUFD    $0x4e, to, Y1      \
	MIN        Y1, to, to         \
	VPSHUFD    $0xb1, to, Y1      \
	MIN        Y1, to, to

// func cheapestAVX2(costs, rows, cols *int32, height, width int) (at int, lowest int32)
TEXT ·cheapestAVX2(SB), NOSPLIT, $0-52
	MOVQ         costs+0(FP), SI
	MOVQ         rows+8(FP), DI
	MOVQ         cols+16(FP), DX
	MOVQ         height+24(FP), BX
	MOVQ         width+32(FP), R8
	LEAQ         -8(R8), CX              // where a row's last vector starts, which may overlap the one before
	MOVQ         $0x0706050403020100, AX
	VMOVQ        AX, X11
	VPMOVZXBD    X11, Y11                // the indices of the row's first vector
	VMOVD        CX, X10
	VPBROADCASTD X10, Y10
	VPCMPEQD     Y9, Y9, Y9
	VPSRLD       $1, Y9, Y6
	VPSRLD       $31, Y9, Y9
	VPSLLD       $3, Y9, Y9              // 8
	VPXOR        Y7, Y7, Y7

row:
	VPBROADCASTD (DI), Y13
	VMOVDQA      Y11, Y12
	XORQ         AX, AX

lanes:
	CHEAPER
	VPADDD Y9, Y12, Y12
	ADDQ   $8, AX
	CMPQ   AX, CX
	JLT    lanes

	MOVQ   CX, AX
	VPADDD Y10, Y11, Y12
	CHEAPER
	VPADDD Y9, Y12, Y11
	LEAQ   (SI)(R8*4), SI
	ADDQ   $4, DI
	DECQ   BX
	JNZ    row

	LEAST(VPMINSD, Y6, Y2)
	VPCMPGTD Y2, Y6, Y0
	VPOR     Y0, Y7, Y7
	LEAST(VPMINUD, Y7, Y3)
	VMOVD    X3, AX
	MOVQ     AX, at+40(FP)
	VMOVD    X2, AX
	MOVL     AX, lowest+48(FP)
	VZEROUPPER
	RET
