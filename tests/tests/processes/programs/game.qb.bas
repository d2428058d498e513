' Uses the keyboard, the clock, events and sound in every way, and shows what it got.
RANDOMIZE TIMER
PRINT RND; DATE$; " "; TIME$; " "; COMMAND$
DEF SEG = 0: PRINT PEEK(&H46C); PEEK(&H417); INP(&H40); INP(&H3DA); INP(&H60)
ON TIMER(.05) GOSUB tick: TIMER ON
DO: passes& = passes& + 1: LOOP UNTIL ticks = 2
TIMER OFF
CLS : COLOR 14, 1: LOCATE 5, 10: PRINT passes&
PLAY "MB T255 L64 CDE": PRINT PLAY(0)
OPEN "READY" FOR OUTPUT AS 1: CLOSE
DO: k$ = INKEY$: polls& = polls& + 1: LOOP WHILE k$ = "" AND TIMER >= 0
INPUT "Name"; n$
PRINT "Hello, "; n$; LEN(k$); polls&; SCREEN(5, 11); POS(0); CSRLIN
IF n$ = "Sleepy" THEN SLEEP 600
IF n$ = "Painter" THEN SCREEN 9: CIRCLE (99, 99), VAL(INPUT$(2)), 4: k$ = INPUT$(1): CLS
IF n$ = "Stopper" THEN STOP
IF n$ = "Quitter" THEN END 3
IF n$ = "Ada" THEN ERROR 53
END
tick: ticks = ticks + 1: RETURN
