SuperStrict
Local out:TStream = WriteFile("stream.dat")
out.WriteLine "café"
out.WriteByte 200 ; out.WriteShort 60000 ; out.WriteInt(-70000) ; out.WriteLong 9007199254740993:Long
out.WriteFloat 0.75 ; out.WriteDouble(-2.5) ; out.WriteString "end"
out.Close
SaveText "π is wide", "wide.dat"
SaveText "narrow é", "narrow.dat"
SaveString "one~ntwo", "string.dat"
Local bytes:Byte[] = New Byte[3]
bytes[1] = 26 ; bytes[2] = 255
SaveByteArray bytes, "bytes.dat"
