TYPE Wide
    small AS _BYTE
    octet AS _UNSIGNED _BYTE
    word AS _UNSIGNED INTEGER
    count AS _UNSIGNED LONG
    total AS _INTEGER64
    most AS _UNSIGNED _INTEGER64
END TYPE
DIM wide AS Wide, list(2) AS _INTEGER64

OPEN "random.dat" FOR RANDOM AS 1 LEN = LEN(wide): GET 1, 2, wide
PRINT wide.small; wide.octet; wide.word; wide.count; wide.total; wide.most; LOF(1)
OPEN "binary.dat" FOR BINARY AS 2: GET 2, , wide: GET 2, , list()
PRINT wide.most: PRINT list(0); list(1); list(2); LOF(2)
OPEN "text.dat" FOR INPUT AS 3: INPUT #3, total&&, count~&: LINE INPUT #3, row$
PRINT total&&; count~&; LEN(row$); EOF(3)
