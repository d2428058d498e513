' As counter.qb.bas. Lock waits here.
Dim As Long count
Dim As String start
Open "COUNT" For Binary Shared As #1
Line Input start
For i As Integer = 1 To 20000
    Lock #1, 1 To 4
    Get #1, 1, count: count += 1: Put #1, 1, count
    Unlock #1, 1 To 4
Next
