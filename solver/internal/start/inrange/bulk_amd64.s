#include "textflag.h"

// WITHIN sets out to all ones for each of the eight costs at offset(SI) that has
// max(cost, low) == min(cost, high), which is to say low <= cost <= high.
#define WITHIN(offset, low, high, out) \
	VMOVDQU  offset(SI), Y4; \
	VPMAXSD  low, Y4, Y5;    \
	VPMINSD  high, Y4, Y6;   \
	VPCMPEQD Y5, Y6, out

// STORE32 packs Y0 to Y3 into 32 bits at (DI). Y7 undoes the packs' interleaving.
#define STORE32 \
	VPACKSSDW Y1, Y0, Y0; \
	VPACKSSDW Y3, Y2, Y2; \
	VPACKSSWB Y2, Y0, Y0; \
	VPERMD    Y0, Y7, Y0; \
	VPMOVMSKB Y0, AX;     \
	MOVL      AX, (DI)

// START sets Y7, and turns CX from words into half words.
#define START \
	MOVQ      $0x0703060205010400, AX; \
	VMOVQ     AX, X7;                  \
	VPMOVZXBD X7, Y7;                  \
	SHLQ      $1, CX

// func markNarrow(marks []uint64, costs *int32, low, high int32)
TEXT ·markNarrow(SB), NOSPLIT, $0-40
	MOVQ         marks_base+0(FP), DI
	MOVQ         marks_len+8(FP), CX
	MOVQ         costs+24(FP), SI
	MOVL         low+32(FP), AX
	VMOVD        AX, X8
	VPBROADCASTD X8, Y8
	MOVL         high+36(FP), AX
	VMOVD        AX, X9
	VPBROADCASTD X9, Y9
	START

loop:
	WITHIN(0, Y8, Y9, Y0)
	WITHIN(32, Y8, Y9, Y1)
	WITHIN(64, Y8, Y9, Y2)
	WITHIN(96, Y8, Y9, Y3)
	STORE32
	ADDQ $128, SI
	ADDQ $4, DI
	DECQ CX
	JNZ  loop
	VZEROUPPER
	RET

// func markEachNarrow(marks []uint64, costs, lows, highs *int32)
TEXT ·markEachNarrow(SB), NOSPLIT, $0-48
	MOVQ marks_base+0(FP), DI
	MOVQ marks_len+8(FP), CX
	MOVQ costs+24(FP), SI
	MOVQ lows+32(FP), R8
	MOVQ highs+40(FP), R9
	START

loop:
	WITHIN(0, 0(R8), 0(R9), Y0)
	WITHIN(32, 32(R8), 32(R9), Y1)
	WITHIN(64, 64(R8), 64(R9), Y2)
	WITHIN(96, 96(R8), 96(R9), Y3)
	STORE32
	ADDQ $128, SI
	ADDQ $128, R8
	ADDQ $128, R9
	ADDQ $4, DI
	DECQ CX
	JNZ  loop
	VZEROUPPER
	RET

// OUTSIDE sets four bits of out, for those of the four wide costs at offset(SI) that
// lie below low or above high. The low bounds must be in a register.
#define OUTSIDE(offset, low, high, out) \
	VMOVDQU   offset(SI), Y4; \
	VPCMPGTQ  Y4, low, Y5;    \
	VPCMPGTQ  high, Y4, Y6;   \
	VPOR      Y5, Y6, Y5;     \
	VMOVMSKPD Y5, out

// STORE8 stores the complements of the four bits in AX and of those in BX at (DI).
#define STORE8 \
	SHLL $4, BX; \
	ORL  BX, AX; \
	NOTL AX;     \
	MOVB AX, (DI)

// func markWide(marks []uint64, costs *int64, low, high int64)
TEXT ·markWide(SB), NOSPLIT, $0-48
	MOVQ         marks_base+0(FP), DI
	MOVQ         marks_len+8(FP), CX
	MOVQ         costs+24(FP), SI
	VPBROADCASTQ low+32(FP), Y8
	VPBROADCASTQ high+40(FP), Y9
	SHLQ         $3, CX

loop:
	OUTSIDE(0, Y8, Y9, AX)
	OUTSIDE(32, Y8, Y9, BX)
	STORE8
	ADDQ $64, SI
	INCQ DI
	DECQ CX
	JNZ  loop
	VZEROUPPER
	RET

// func markEachWide(marks []uint64, costs, lows, highs *int64)
TEXT ·markEachWide(SB), NOSPLIT, $0-48
	MOVQ marks_base+0(FP), DI
	MOVQ marks_len+8(FP), CX
	MOVQ costs+24(FP), SI
	MOVQ lows+32(FP), R8
	MOVQ highs+40(FP), R9
	SHLQ $3, CX

loop:
	VMOVDQU 0(R8), Y8
	VMOVDQU 32(R8), Y9
	OUTSIDE(0, Y8, 0(R9), AX)
	OUTSIDE(32, Y9, 32(R9), BX)
	STORE8
	ADDQ    $64, SI
	ADDQ    $64, R8
	ADDQ    $64, R9
	INCQ    DI
	DECQ    CX
	JNZ     loop
	VZEROUPPER
	RET
