' As log.gw.bas.
Dim As String who
For part As Integer = 0 To 2
    Open "LOG" For Append As #1
    Line Input who
    For i As Integer = 1 To 3000: Print #1, who; part * 3000 + i; " of a log with long lines": Next
    Close
Next
