' Writes a line, makes the file READY, and computes. It looks at the keyboard only once the file GO is there.
OPEN "LEDGER" FOR OUTPUT AS 1: PRINT #1, "entry"
k$ = INKEY$
OPEN "GO" FOR BINARY AS 2: OPEN "READY" FOR OUTPUT AS 3: CLOSE 3
DO: LOOP WHILE LOF(2) = 0
DO: LOOP WHILE INKEY$ = ""
