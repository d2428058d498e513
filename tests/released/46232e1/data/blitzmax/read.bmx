SuperStrict
Local stream:TStream = ReadFile("stream.dat")
Print stream.ReadLine()
Print stream.ReadByte() ; Print stream.ReadShort() ; Print stream.ReadInt() ; Print stream.ReadLong()
Print stream.ReadFloat() ; Print stream.ReadDouble() ; Print stream.ReadString(3) ; Print stream.Eof()
Print LoadText("wide.dat") ; Print LoadText("narrow.dat") ; Print LoadString("string.dat")
For Local value:Int = EachIn LoadByteArray("bytes.dat")
	Print value
Next
