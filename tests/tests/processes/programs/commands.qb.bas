' Each line of input is a word and up to two operands, with | between. The answer is a value, "ok" or the error.
ON ERROR GOTO failed
DIM cell AS STRING * 4
DO
    LINE INPUT text$
    text$ = text$ + "|||"
    FOR i = 0 TO 2
        part$(i) = LEFT$(text$, INSTR(text$, "|") - 1)
        text$ = MID$(text$, LEN(part$(i)) + 2)
        IF LEFT$(part$(i), 1) = "$" THEN part$(i) = word$(VAL(MID$(part$(i), 2)))
    NEXT
    a$ = part$(1): b$ = part$(2): answer$ = "ok"
    SELECT CASE part$(0)
        CASE "end": END
        CASE "write": OPEN a$ FOR OUTPUT AS 9: PRINT #9, b$;
        CASE "append": OPEN a$ FOR APPEND AS 9: PRINT #9, b$
        CASE "seek": OPEN a$ FOR APPEND AS 9: SEEK #9, 1: PRINT #9, b$;
        CASE "read": OPEN a$ FOR INPUT AS 9: LINE INPUT #9, answer$
        CASE "whole": OPEN a$ FOR INPUT AS 9: answer$ = INPUT$(LOF(9), 9)
        CASE "bytes": OPEN a$ FOR BINARY AS 9: answer$ = STR$(LOF(9))
        CASE "exists": OPEN a$ FOR INPUT AS 9
        CASE "patch": OPEN a$ FOR BINARY AS 9: PUT #9, 1, b$
        CASE "kill": KILL a$
        CASE "name": NAME a$ AS b$
        CASE "chdir": CHDIR a$
        CASE "mkdir": MKDIR a$
        CASE "rmdir": RMDIR a$
        CASE "files": FILES a$
        CASE "bsave": BSAVE a$, 0, 4
        CASE "bload": BLOAD a$, 0
        CASE "lprint": LPRINT a$
        CASE "shell": SHELL a$
        CASE "environ": answer$ = ENVIRON$(a$)
        CASE "entry": answer$ = ENVIRON$(1)
        CASE "set": ENVIRON a$
        CASE "words": word$(1) = LEFT$(COMMAND$, INSTR(COMMAND$, " ") - 1): word$(2) = MID$(COMMAND$, LEN(word$(1)) + 2)
        CASE "input": OPEN a$ FOR INPUT AS 1
        CASE "output": OPEN a$ FOR OUTPUT AS 2
        CASE "random": OPEN a$ FOR RANDOM AS 1 LEN = 4
        CASE "shared": OPEN a$ FOR RANDOM SHARED AS 1 LEN = 4
        CASE "shared log": OPEN a$ FOR APPEND SHARED AS 1
        CASE "lock read": OPEN a$ FOR RANDOM ACCESS WRITE LOCK READ AS 1 LEN = 4
        CASE "lock write": OPEN a$ FOR RANDOM LOCK WRITE AS 1 LEN = 4
        CASE "lock both": OPEN a$ FOR RANDOM LOCK READ WRITE AS 1 LEN = 4
        CASE "access read": OPEN a$ FOR RANDOM ACCESS READ AS 1 LEN = 4
        CASE "access write": OPEN a$ FOR RANDOM ACCESS WRITE AS 1 LEN = 4
        CASE "lock": IF a$ = "" THEN LOCK #1 ELSE LOCK #1, VAL(a$) TO VAL(b$)
        CASE "unlock": IF a$ = "" THEN UNLOCK #1 ELSE UNLOCK #1, VAL(a$) TO VAL(b$)
        CASE "get": GET #1, VAL(a$), cell: answer$ = cell
        CASE "put": cell = b$: PUT #1, VAL(a$), cell
        CASE "print": PRINT #1, a$
        CASE "close": CLOSE
        CASE ELSE: ERROR 2
    END SELECT
done:
    CLOSE 9
    PRINT "="; answer$
LOOP
failed:
answer$ = "error" + STR$(ERR)
RESUME done
