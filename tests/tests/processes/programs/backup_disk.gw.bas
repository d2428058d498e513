10 REM Shows the stock, or clears the copy on B:.
20 F$ = "STOCK": INPUT CHOICE
30 IF CHOICE = 1 THEN OPEN "I", 1, F$: LINE INPUT #1, A$: PRINT "="; A$: END
40 OPEN "O", 1, "B:" + F$
