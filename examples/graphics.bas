' A harbour at dusk. The arrow keys sail the boat, and Esc ends.
DEFINT A-Z
CONST Horizon = 120, Sky = 32, Sea = 96, Glow = 130
DIM Water(600)

SCREEN 13
FOR i = 0 TO 59
    PALETTE Sky + i, Mix&(8 + i * .9, 4 + i * i / 110, 30 - i / 4)
    LINE (0, i * 2)-STEP(319, 1), Sky + i, BF
NEXT
FOR i = 0 TO 19
    PALETTE Sea + i, Mix&(14 - i * .6, 14 - i * .5, 34 - i)
    LINE (0, Horizon + i * 4)-STEP(319, 3), Sea + i, BF
NEXT
PALETTE Glow, Mix&(63, 56, 24)
FOR i = 1 TO 50
    PSET (RND * 319, RND * 50), 24 + RND * 7
NEXT

' The sun, and its light on the water
VIEW SCREEN (0, 0)-(319, Horizon - 1)
CIRCLE (110, 112), 30, Glow
PAINT STEP(0, 0), Glow
VIEW
FOR y = Horizon + 2 TO 180 STEP 4
    reach = 28 - (y - Horizon) / 3 + RND * 8
    LINE (110 - reach, y)-(110 + reach, y), Glow, , &HF3DE
NEXT

' The headland and its lighthouse
DRAW "C17 BM205,130 M+22,-14 M+20,-4 M+16,-10 M+56,-6 D40 M205,130 BM300,120 P17,17"
FOR band = 0 TO 4
    LINE (281 - band \ 2, 58 + band * 9)-(289 + band \ 2, 66 + band * 9), 15 - 11 * (band AND 1), BF
NEXT
LINE (282, 51)-(288, 57), Glow, BF
DRAW "C4 BM279,50 E6 F6 L12 BM+6,-2 P4,4"

LOCATE 24, 9: PRINT "Arrows sail; Esc ends.";
x = 150
DO
    GET (x, 135)-STEP(34, 30), Water
    DRAW "BM=" + VARPTR$(x) + ",159 C6 R34 G6 L22 H6 BM+17,+3 P6,6"
    DRAW "C15 BM+0,-5 U22 M+13,+22 L13 BE3 P15,15 BM-5,+3 U17 M-10,+17 R10 BH2 P15,15"
    DO
        pressed$ = INKEY$
    LOOP WHILE pressed$ = ""
    IF pressed$ = CHR$(27) THEN EXIT DO
    PUT (x, 135), Water, PSET
    IF pressed$ = CHR$(0) + "K" AND x >= 5 THEN x = x - 5
    IF pressed$ = CHR$(0) + "M" AND x <= 280 THEN x = x + 5
LOOP

FUNCTION Mix& (red, green, blue)
    Mix& = red + 256& * green + 65536 * blue
END FUNCTION
