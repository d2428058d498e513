TYPE Wide
    small AS _BYTE
    octet AS _UNSIGNED _BYTE
    word AS _UNSIGNED INTEGER
    count AS _UNSIGNED LONG
    total AS _INTEGER64
    most AS _UNSIGNED _INTEGER64
END TYPE
DIM wide AS Wide, list(2) AS _INTEGER64

wide.small = -100: wide.octet = 200: wide.word = 60000: wide.count = 4000000000
wide.total = -9007199254740993: wide.most = 9223372036854775807: wide.most = wide.most + 2
FOR k% = 0 TO 2: list(k%) = wide.total + k%: NEXT
OPEN "random.dat" FOR RANDOM AS 1 LEN = LEN(wide): PUT 1, 2, wide
OPEN "binary.dat" FOR BINARY AS 2: PUT 2, , wide: PUT 2, , list()
OPEN "text.dat" FOR OUTPUT AS 3: WRITE #3, wide.total, wide.count: PRINT #3, "a"; CHR$(0); "b"
