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

OPEN "TEXT.DAT" FOR OUTPUT AS 1
WRITE #1, "Smith, J", -12, 1.5E-10, 1234567.891#, ""
PRINT #1, 3; -4.5, "caf"; CHR$(130)
CLOSE
OPEN "TEXT.DAT" FOR APPEND AS 1
PRINT #1, STRING$(300, "x")
PRINT #1, "no line end";
CLOSE

OPEN "RECORDS.DAT" FOR RANDOM AS 1 LEN = LEN(item)
OPEN "ROOMY.DAT" FOR RANDOM AS 2
OPEN "BINARY.DAT" FOR BINARY AS 3
FOR k = 1 TO 3 STEP 2
    item.title = "item" + STR$(k): item.at.x = -k: item.at.y = k * 100000
    item.weight = k / 4: item.price = k * 1000000000.25#
    PUT 1, k, item: PUT 2, k, item: PUT 3, , item
NEXT
word$ = "a string" + CHR$(0) + CHR$(26) + CHR$(255): PUT 2, 4, word$: PUT 3, , word$
far& = -70000: PUT 3, 100, far&
CLOSE

OPEN "FIELDS.DAT" FOR RANDOM AS 1 LEN = 28
FIELD 1, 4 AS l$, 4 AS s$, 8 AS d$, 4 AS olds$, 8 AS oldd$
LSET l$ = MKL$(-123456): LSET s$ = MKS$(.75): LSET d$ = MKD$(1D+100)
LSET olds$ = MKSMBF$(-2.5): LSET oldd$ = MKDMBF$(12345678.125#)
PUT 1, 2
CLOSE

FOR k = 0 TO 9: squares(k) = k * k - 26: NEXT
DEF SEG = VARSEG(squares(0)): BSAVE "ARRAY.BSV", VARPTR(squares(0)), 20
SCREEN 7
FOR k = 0 TO 7: PSET (k, 1), 15 - k: NEXT
GET (0, 0)-(7, 1), image
DEF SEG = VARSEG(image(0)): BSAVE "IMAGE.BSV", VARPTR(image(0)), 82
SCREEN 13
FOR k = 0 TO 7: PSET (k, 0), 200 + k: NEXT
DEF SEG = &HA000: BSAVE "SCREEN.BSV", 0, 8
