10 REM Keeps the last version of its file, all on one drive.
20 OPEN "I", 1, "B:STOCK": INPUT #1, N: CLOSE
30 KILL "B:STOCK.OLD": NAME "B:STOCK" AS "B:STOCK.OLD"
40 OPEN "O", 1, "B:STOCK": WRITE #1, N + 1: CLOSE
50 OPEN "O", 1, "B:REPORT": PRINT #1, "was"; N
