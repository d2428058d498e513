10 REM Its text names two drives, though a run uses only one.
20 INPUT CHOICE: ON CHOICE GOTO 30, 40
30 OPEN "R", 1, "A:STOCK", 4: FIELD 1, 4 AS F$: GET 1, 1: PRINT "="; F$: END
40 OPEN "R", 1, "B:STOCK", 4: FIELD 1, 4 AS F$: LSET F$ = "": PUT 1, 1
