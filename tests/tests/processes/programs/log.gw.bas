10 REM Adds 9,000 lines to LOG. It opens the file again after every 3,000, and waits for a line of input in between.
20 FOR PART = 0 TO 2: OPEN "A", 1, "LOG": LINE INPUT WHO$
30 FOR I = 1 TO 3000: PRINT #1, WHO$; PART * 3000 + I; "of a log with long lines": NEXT
40 CLOSE: NEXT
