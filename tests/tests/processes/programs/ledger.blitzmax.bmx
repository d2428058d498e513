' As ledger.gw.bas, without the printer. It always computes.
Local ledger:TStream = WriteFile("LEDGER"), x:Double
For Local i = 1 To 500
	WriteLine ledger, "entry " + i
	Print "shown " + i
Next
CreateFile "READY"
Repeat
	x = Sin(x + 1)
Forever
