' As game.qb.bas.
#include "vbcompat.bi"
Randomize
Print Rnd; Timer; Now; Date; Time; Command(0); Command(1); CurDir; ExePath
Dim As Double start = Timer
Do: Loop Until Timer > start + 0.02
Sleep 10, 1
Locate 3, 1: Print String(100, "x");: Print Pos; CsrLin
Open CurDir + "/READY" For Output As #1: Close #1
Print FileDateTime("READY")
Dim As String first, second
Input first
Line Input second
Open Err For Output As #2: Print #2, first; second
