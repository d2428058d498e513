' As counter.qb.bas, but it has the file to itself for each addition.
ON ERROR GOTO busy
LINE INPUT start$
FOR i% = 1 TO 20000
    OPEN "COUNT" FOR RANDOM LOCK READ WRITE AS 1 LEN = 4
    GET #1, 1, count&: count& = count& + 1: PUT #1, 1, count&
    CLOSE
NEXT
END
busy:
IF ERR = 70 THEN RESUME
ON ERROR GOTO 0
