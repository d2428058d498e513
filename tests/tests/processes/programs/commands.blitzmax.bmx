' As commands.qb.bas. The answer is a value, or the function's result.
Strict
Repeat
	Local part$[] = (Input("") + "||").Split("|")
	Local a$ = part[1], b$ = part[2], answer$ = "1"
	Select part[0]
	Case "end" End
	Case "write" SaveString b, a
	Case "read" answer = LoadString(a)
	Case "exists" answer = FileType(a)
	Case "copy" answer = CopyFile(a, b)
	Case "kill" answer = DeleteFile(a)
	Case "name" answer = RenameFile(a, b)
	Case "chdir" answer = ChangeDir(a)
	Case "mkdir" answer = CreateDir(a, True)
	Case "prune" answer = DeleteDir(a, True)
	Case "sweep"
		For Local name$ = EachIn LoadDir(a)
			If FileType(name) = 1 DeleteFile name
		Next
	End Select
	Print "=" + answer
Forever
