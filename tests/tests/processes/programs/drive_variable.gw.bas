10 REM As one_drive.gw.bas, with the drive in a variable.
20 D$ = "B:": F$ = D$ + "STOCK": OPEN "I", 1, F$: INPUT #1, N: CLOSE
30 KILL F$ + ".OLD": NAME F$ AS "STOCK.OLD"
40 OPEN "O", 1, F$: WRITE #1, N + 1: CLOSE
50 OPEN "O", 1, D$ + "REPORT": PRINT #1, "was"; N
