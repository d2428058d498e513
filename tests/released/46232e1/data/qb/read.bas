TYPE Place
    x AS INTEGER
    y AS LONG
END TYPE
TYPE Item
    title AS STRING * 6
    at AS Place
    weight AS SINGLE
    price AS DOUBLE
END TYPE
DIM item AS Item, squares(9) AS INTEGER, image(40) AS INTEGER

OPEN "TEXT.DAT" FOR INPUT AS 1
INPUT #1, a$, b%, c!, d#, e$: PRINT a$; b%; c!; d#; LEN(e$)
INPUT #1, a!, b!, c$: PRINT a!; b!; c$
DO UNTIL EOF(1): LINE INPUT #1, row$: PRINT LEN(row$); LEFT$(row$, 12): LOOP
CLOSE

OPEN "RECORDS.DAT" FOR RANDOM AS 1 LEN = LEN(item)
OPEN "ROOMY.DAT" FOR RANDOM AS 2
OPEN "BINARY.DAT" FOR BINARY AS 3
PRINT LOF(1); LOF(2); LOF(3)
FOR k = 1 TO 3 STEP 2
    GET 1, k, item: Show item
    GET 2, k, item: Show item
    GET 3, , item: Show item
NEXT
GET 2, 4, word$: PRINT LEFT$(word$, 8); LEN(word$); ASC(RIGHT$(word$, 1))
PRINT INPUT$(11, 3) = word$
GET 3, 100, far&: PRINT far&
CLOSE

OPEN "FIELDS.DAT" FOR RANDOM AS 1 LEN = 28
FIELD 1, 4 AS l$, 4 AS s$, 8 AS d$, 4 AS olds$, 8 AS oldd$
GET 1, 2: PRINT CVL(l$); CVS(s$); CVD(d$); CVSMBF(olds$); CVDMBF(oldd$); LOF(1)
CLOSE

DEF SEG = VARSEG(squares(0)): BLOAD "ARRAY.BSV", VARPTR(squares(0))
FOR k = 0 TO 9: PRINT squares(k); : NEXT: PRINT
SCREEN 7
DEF SEG = VARSEG(image(0)): BLOAD "IMAGE.BSV", VARPTR(image(0))
PUT (16, 100), image, PSET
FOR k = 0 TO 7: PRINT POINT(16 + k, 101); : NEXT: PRINT
SCREEN 13
BLOAD "SCREEN.BSV"
FOR k = 0 TO 7: found$ = found$ + STR$(POINT(k, 0)): NEXT: PRINT found$

SUB Show (item AS Item)
    PRINT item.title; item.at.x; item.at.y; item.weight; item.price
END SUB
