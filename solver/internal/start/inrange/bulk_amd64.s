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

// func markAVX2(marks []uint64, costs *int32, low, high int32)
TEXT ·markAVX2(SB), NOSPLIT, $0-40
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

// func markEachAVX2(marks []uint64, costs, lows, highs *int32)
TEXT ·markEachAVX2(SB), NOSPLIT, $0-48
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
