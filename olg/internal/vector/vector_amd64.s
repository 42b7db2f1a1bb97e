//go:build !purego

#include "textflag.h"

// func combineAVX(into, rows, weights *float64, n, stride, count int)
TEXT ·combineAVX(SB), NOSPLIT, $0-48
	MOVQ into+0(FP), DI
	MOVQ rows+8(FP), SI
	MOVQ weights+16(FP), BX
	MOVQ n+24(FP), CX
	MOVQ stride+32(FP), R8
	MOVQ count+40(FP), R9
	SHLQ $3, R8

elements:
	MOVQ         SI, AX
	VBROADCASTSD (BX), Y4
	VMULPD       (AX), Y4, Y0
	VMULPD       32(AX), Y4, Y1
	VMULPD       64(AX), Y4, Y2
	VMULPD       96(AX), Y4, Y3
	MOVQ         $1, DX

row:
	CMPQ         DX, R9
	JGE          store
	ADDQ         R8, AX
	VBROADCASTSD (BX)(DX*8), Y4
	VMULPD       (AX), Y4, Y5
	VMULPD       32(AX), Y4, Y6
	VMULPD       64(AX), Y4, Y7
	VMULPD       96(AX), Y4, Y8
	VADDPD       Y5, Y0, Y0
	VADDPD       Y6, Y1, Y1
	VADDPD       Y7, Y2, Y2
	VADDPD       Y8, Y3, Y3
	INCQ         DX
	JMP          row

store:
	VMOVUPD Y0, (DI)
	VMOVUPD Y1, 32(DI)
	VMOVUPD Y2, 64(DI)
	VMOVUPD Y3, 96(DI)
	ADDQ    $128, SI
	ADDQ    $128, DI
	SUBQ    $16, CX
	JG      elements
	VZEROUPPER
	RET

// func rootsAVX(into, all *float64, n int)
TEXT ·rootsAVX(SB), NOSPLIT, $0-24
	MOVQ into+0(FP), DI
	MOVQ all+8(FP), SI
	MOVQ n+16(FP), CX

elements:
	VSQRTPD (SI), Y0
	VMOVUPD Y0, (DI)
	ADDQ    $32, SI
	ADDQ    $32, DI
	SUBQ    $4, CX
	JG      elements
	VZEROUPPER
	RET

// func reciprocalsAVX(into, all *float64, n int, one float64)
TEXT ·reciprocalsAVX(SB), NOSPLIT, $0-32
	MOVQ         into+0(FP), DI
	MOVQ         all+8(FP), SI
	MOVQ         n+16(FP), CX
	VBROADCASTSD one+24(FP), Y1

elements:
	VDIVPD  (SI), Y1, Y0
	VMOVUPD Y0, (DI)
	ADDQ    $32, SI
	ADDQ    $32, DI
	SUBQ    $4, CX
	JG      elements
	VZEROUPPER
	RET
