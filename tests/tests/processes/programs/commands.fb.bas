' As commands.qb.bas. The answer is a value, or the statement's result.
#include "file.bi"
Dim As String text, part(2), answer
Do
    Line Input text
    text += "|||"
    For i As Integer = 0 To 2
        part(i) = Left(text, InStr(text, "|") - 1)
        text = Mid(text, Len(part(i)) + 2)
    Next
    Dim As String a = part(1), b = part(2)
    answer = "0"
    Select Case part(0)
    Case "end": End
    Case "write": answer = Str(Open(a For Output As #9)): Print #9, b;
    Case "append": answer = Str(Open(a For Append As #9)): Print #9, b
    Case "seek": Open a For Append As #9: Seek #9, 1: Print #9, b;
    Case "read": If Open(a For Input As #9) Then answer = "failed" Else Line Input #9, answer
    Case "exists": answer = Str(FileExists(a))
    Case "copy": answer = Str(FileCopy(a, b))
    Case "kill": answer = Str(Kill(a))
    Case "name": answer = Str(Name(a, b))
    Case "chdir": answer = Str(ChDir(a))
    Case "mkdir": answer = Str(MkDir(a))
    Case "environ": answer = Environ(a)
    Case "lock both": answer = Str(Open(a For Binary Lock Read Write As #1))
    Case "sweep"
        text = Dir(a)
        While text <> "": Kill text: text = Dir(): Wend
    End Select
    Close #9
    Print "="; answer
Loop
