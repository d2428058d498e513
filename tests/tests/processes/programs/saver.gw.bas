10 REM Is busy until the file GO exists, and then writes its ledger again.
20 OPEN "O", 2, "READY": CLOSE 2: ON ERROR GOTO 50
30 OPEN "I", 2, "GO": OPEN "O", 1, "LEDGER"
40 PRINT #1, "new": GOTO 40
50 RESUME
