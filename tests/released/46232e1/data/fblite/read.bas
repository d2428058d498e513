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

Sub Show(ByRef entry As Entry)
    Print entry.flag; entry.amount; " "; entry.code; entry.ratio; entry.count
End Sub

Open "text.dat" For Input As #1
Input #1, text, whole, ratio : Print text; whole; ratio
Do Until Eof(1) : Line Input #1, text : Print text : Loop
Close
Open "wide.dat" For Input Encoding "utf16" As #1
Line Input #1, text : Print text; Eof(1)
Close

Open "random.dat" For Random As #1 Len = SizeOf(Entry)
Open "roomy.dat" For Random As #2 Len = 48
Open "binary.dat" For Binary As #3
Print Lof(1); Lof(2); Lof(3)
For k = 1 To 3 Step 2
    Get #1, k, entry : Show entry
    Get #2, k, entry : Show entry
    Get #3, , entry : Show entry
Next
text = Space(5)
Get #3, , list() : Get #3, , text
Print list(0); list(1); list(2); text; Eof(3)
