Type Entry
    flag As Byte
    amount As Long
    code As String * 3
    ratio As Double
    count As Integer
End Type
Dim As Entry entry
Dim As Short list(2)
Dim As String text
Dim As LongInt whole
Dim As Double ratio
Dim As Integer k

Open "text.dat" For Output As #1
Write #1, "Smith, J", -9007199254740993, 0.125
Close
Open "text.dat" For Append As #1
Print #1, 3; -4.5, "zone"
Print #1, "no line end";
Close
Open "wide.dat" For Output Encoding "utf16" As #1
Print #1, "sixteen bits"
Close

Open "random.dat" For Random As #1 Len = SizeOf(Entry)
Open "roomy.dat" For Random As #2 Len = 48
Open "binary.dat" For Binary As #3
For k = 1 To 3 Step 2
    entry.flag = -k : entry.amount = k * 100000 : entry.code = "ab" & k : entry.ratio = k / 4 : entry.count = k
    Put #1, k, entry : Put #2, k, entry : Put #3, , entry
Next
list(0) = -1 : list(1) = 2 : list(2) = 30000 : text = "bytes"
Put #3, , list() : Put #3, , text
Close
