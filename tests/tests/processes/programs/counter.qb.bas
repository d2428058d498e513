' Adds 1 to a shared number 20,000 times.
ON ERROR GOTO busy
OPEN "COUNT" FOR RANDOM SHARED AS 1 LEN = 4
LINE INPUT start$
FOR i% = 1 TO 20000
    LOCK #1, 1
    GET #1, 1, count&: count& = count& + 1: PUT #1, 1, count&
    UNLOCK #1, 1
NEXT
END
busy:
IF ERR = 70 THEN RESUME
ON ERROR GOTO 0
