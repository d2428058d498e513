CONST PLAYERS = 3
TYPE Player
    nick AS STRING * 8
    score AS INTEGER
END TYPE
DIM SHARED team(1 TO PLAYERS) AS Player
FOR i% = 1 TO PLAYERS
    READ team(i%).nick
    Award team(i%).score, i% * 10
NEXT
PRINT "Best: "; team(Best%).nick
DATA Ada, Bo, Cy

' Adds points, up to a hundred.
SUB Award (score AS INTEGER, points AS INTEGER)
    score = score + points
    IF score > 100 THEN score = 100
END SUB

FUNCTION Best%
    top% = 1
    FOR i% = 2 TO PLAYERS
        IF team(i%).score > team(top%).score THEN top% = i%
    NEXT
    Best% = top%
END FUNCTION
