' As ledger.gw.bas, without the printer.
Open "LEDGER" For Output As #1
For i As Integer = 1 To 500: Print #1, "entry"; i: Print "shown"; i: Next
Open "READY" For Output As #2: Close #2
Dim As String text
Dim As Double x
Select Case Environ("HOW")
Case "input": Line Input text
Case "sleep": Sleep 600000, 1
Case "clock": While Timer > 0: Wend
Case Else: Do: x = Sin(x + 1): Loop
End Select
