10 REM Writes 500 lines three ways, makes the file READY, and then does as HOW says.
20 HOW$ = ENVIRON$("HOW"): OPEN "O", 1, "LEDGER"
30 FOR I = 1 TO 500: PRINT #1, "entry"; I: LPRINT "printed"; I: PRINT "shown"; I: NEXT
40 IF HOW$ = "key" THEN K$ = INKEY$
50 OPEN "O", 2, "READY": CLOSE 2
60 IF HOW$ = "input" THEN INPUT A$
70 IF HOW$ = "poll" THEN IF INKEY$ = "" THEN 70
80 IF HOW$ = "clock" THEN IF TIMER >= 0 THEN 80
90 IF HOW$ = "write" THEN PRINT #1, "more";: PRINT #1, I: GOTO 90
100 IF HOW$ = "compute" OR HOW$ = "key" THEN X = SIN(X + 1): GOTO 100
