//! The standard modules, as tables.

use crate::ir::Function;

/// A function or a method of the library.
pub(super) struct Row {
    /// `Name`, or `Type.Name` for a method and `Type:Name` for a function of a Type.
    pub name: &'static str,
    /// The runtime's parameters, after any receiver: types as BlitzMax spells them, each perhaps with
    /// `=default`. `Truth` is an `Int` that is passed as a `bool`, and `Order` a function that compares.
    /// `Url` is the name of a file, where the original takes any object.
    /// The program does not give `basic`, nor `compare`, which is its own `Compare` method.
    pub parameters: &'static str,
    /// Empty if it gives nothing; `Never` if it does not return.
    pub result: &'static str,
    pub function: Function,
}

/// The name and type of each field.
type Fields = &'static [(&'static str, &'static str)];

/// Each Type, the one that it extends, and its fields.
pub(super) const CLASSES: &[(&str, &str, Fields)] = &[
    ("Object", "", &[]),
    ("TBlitzException", "Object", &[]),
    ("TRuntimeException", "TBlitzException", &[("error", "String")]),
    ("TNullObjectException", "TBlitzException", &[]),
    ("TNullMethodException", "TBlitzException", &[]),
    ("TNullFunctionException", "TBlitzException", &[]),
    ("TArrayBoundsException", "TBlitzException", &[]),
    ("TOutOfDataException", "TBlitzException", &[]),
    ("TList", "Object", &[]),
    ("TLink", "Object", &[("_value", "Object")]),
    ("TListEnum", "Object", &[]),
    ("TMap", "Object", &[]),
    ("TKeyValue", "Object", &[("_key", "Object"), ("_value", "Object")]),
    ("TNode", "TKeyValue", &[]),
    ("TNodeEnumerator", "Object", &[]),
    ("TMapEnumerator", "Object", &[]),
    ("TStream", "Object", &[]),
    ("TStreamException", "Object", &[]),
    ("TStreamReadException", "TStreamException", &[]),
    ("TStreamWriteException", "TStreamException", &[]),
];

/// Whether `New object` makes another of this Type of the library.
pub(super) fn can_be_made(class: &str) -> bool {
    ["Object", "TList", "TMap"].contains(&class)
}

macro_rules! rows {
    ($($name:literal $parameters:literal $result:literal $kind:ident $function:literal;)*) => {
        &[$(Row { name: $name, parameters: $parameters, result: $result, function: $kind($function) }),*]
    };
}

const fn pure(name: &'static str) -> Function {
    Function::pure(name)
}

const fn acting(name: &'static str) -> Function {
    Function::fallible(name).acting()
}

const fn method(name: &'static str) -> Function {
    Function::method(name)
}

const fn pure_method(name: &'static str) -> Function {
    Function::method(name).reading()
}

pub(super) const ROWS: &[Row] = rows! {
    "Object.ToString" "" "String" method "to_text";
    "Object.Compare" "Object" "Int" method "compare";
    "Object.SendMessage" "Object Object" "Object" method "send_message";
    "Array.Sort" "Truth=1" "" method "sort";
    "Array.Dimensions" "" "Int[]" method "dimensions";

    "String.ToString" "" "String" pure_method "clone";
    "String.Find" "String Int=0" "Int" pure_method "find";
    "String.FindLast" "String Int=0" "Int" pure_method "find_last";
    "String.Trim" "" "String" pure_method "trim";
    "String.Replace" "String String" "String" pure_method "replace";
    "String.ToLower" "" "String" pure_method "to_lower";
    "String.ToUpper" "" "String" pure_method "to_upper";
    "String.ToInt" "" "Int" pure_method "to_int";
    "String.ToLong" "" "Long" pure_method "to_long";
    "String.ToFloat" "" "Float" pure_method "to_float";
    "String.ToDouble" "" "Double" pure_method "to_double";
    "String.StartsWith" "String" "Truth" pure_method "starts_with";
    "String.EndsWith" "String" "Truth" pure_method "ends_with";
    "String.Contains" "String" "Truth" pure_method "contains";
    "String.Split" "String" "String[]" method "split";
    "String.Join" "String[]" "String" method "join";
    "String:FromInt" "Int" "String" pure "Str::concat";
    "String:FromLong" "Long" "String" pure "Str::concat";
    "String:FromFloat" "Float" "String" pure "Str::concat";
    "String:FromDouble" "Double" "String" pure "Str::concat";
    "String:FromBytes" "Byte[] Int" "String" acting "Str::from_codes";
    "String:FromShorts" "Short[] Int" "String" acting "Str::from_codes";

    "Print" "basic String=" "" acting "print";
    "Input" "basic String=>" "String" acting "input";
    "WriteStdout" "basic String" "" acting "write_stdout";
    "WriteStderr" "basic String" "" acting "write_stderr";
    "ReadStdin" "basic" "String" acting "read_stdin";
    "DebugLog" "basic String" "" acting "debug_log";
    "Delay" "basic Int" "" acting "delay";
    "MilliSecs" "" "Int" acting "milli_secs";
    "CurrentTime" "basic" "String" acting "current_time";
    "CurrentDate" "basic" "String" acting "current_date";
    "OnEnd" "Handler" "" acting "on_end";
    "HandleFromObject" "basic Object" "Int" acting "handle_from_object";
    "HandleToObject" "basic Int" "Object" acting "handle_to_object";
    "GCCollect" "" "" acting "collect";
    "GCSetMode" "Int" "" acting "tune_collector";
    "GCSuspend" "" "" acting "tune_collector";
    "GCResume" "" "" acting "tune_collector";

    "RuntimeError" "basic String" "Never" acting "runtime_error";
    "NullObjectError" "" "Never" acting "null_object_error";
    "NullMethodError" "" "Never" acting "null_method_error";
    "NullFunctionError" "" "Never" acting "null_function_error";
    "ArrayBoundsError" "" "Never" acting "array_bounds_error";
    "OutOfDataError" "" "Never" acting "out_of_data_error";
    "TRuntimeException:Create" "String" "TRuntimeException" acting "TRuntimeException::create";

    "IsNan" "Double" "Truth" pure "f64::is_nan";
    "IsInf" "Double" "Truth" pure "f64::is_infinite";
    "Sqr" "Double" "Double" pure "f64::sqrt";
    "Sin" "Double" "Double" pure "sin";
    "Cos" "Double" "Double" pure "cos";
    "Tan" "Double" "Double" pure "tan";
    "ASin" "Double" "Double" pure "asin";
    "ACos" "Double" "Double" pure "acos";
    "ATan" "Double" "Double" pure "atan";
    "ATan2" "Double Double" "Double" pure "atan2";
    "Sinh" "Double" "Double" pure "f64::sinh";
    "Cosh" "Double" "Double" pure "f64::cosh";
    "Tanh" "Double" "Double" pure "f64::tanh";
    "Exp" "Double" "Double" pure "f64::exp";
    "Log" "Double" "Double" pure "f64::ln";
    "Log10" "Double" "Double" pure "f64::log10";
    "Ceil" "Double" "Double" pure "f64::ceil";
    "Floor" "Double" "Double" pure "f64::floor";

    "RndFloat" "basic" "Float" acting "rnd_float";
    "RndDouble" "basic" "Double" acting "rnd_double";
    "Rnd" "basic Double=1 Double=0" "Double" acting "rnd";
    "Rand" "basic Int Int=1" "Int" acting "rand";
    "SeedRnd" "basic Int" "" acting "seed_rnd";
    "RndSeed" "basic" "Int" acting "rnd_seed";

    "Mid" "String Int Int=-1" "String" pure "mid";
    "Instr" "String String Int=1" "Int" pure "instr";
    "Left" "String Int" "String" pure "left";
    "Right" "String Int" "String" pure "right";
    "LSet" "String Int" "String" pure "lset";
    "RSet" "String Int" "String" pure "rset";
    "Replace" "String String String" "String" pure_method "replace";
    "Trim" "String" "String" pure_method "trim";
    "Lower" "String" "String" pure_method "to_lower";
    "Upper" "String" "String" pure_method "to_upper";
    "Hex" "Int" "String" pure "hex";
    "Bin" "Int" "String" pure "bin";
    "LongHex" "Long" "String" pure "long_hex";
    "LongBin" "Long" "String" pure "long_bin";

    "CompareObjects" "Object Object" "Int" acting "compare_objects";
    "TLink.Value" "" "Object" method "value";
    "TLink.NextLink" "" "TLink" method "next_link";
    "TLink.PrevLink" "" "TLink" method "prev_link";
    "TLink.Remove" "" "" method "remove";
    "TListEnum.HasNext" "" "Truth" method "has_next";
    "TListEnum.NextObject" "" "Object" method "next_object";
    "TList.Clear" "" "" method "clear";
    "TList.IsEmpty" "" "Truth" method "is_empty";
    "TList.Contains" "Object compare" "Truth" method "contains";
    "TList.AddFirst" "basic Object" "TLink" method "add_first";
    "TList.AddLast" "basic Object" "TLink" method "add_last";
    "TList.First" "" "Object" method "first";
    "TList.Last" "" "Object" method "last";
    "TList.RemoveFirst" "" "Object" method "remove_first";
    "TList.RemoveLast" "" "Object" method "remove_last";
    "TList.FirstLink" "" "TLink" method "first_link";
    "TList.LastLink" "" "TLink" method "last_link";
    "TList.InsertBeforeLink" "basic Object TLink" "TLink" method "insert_before_link";
    "TList.InsertAfterLink" "basic Object TLink" "TLink" method "insert_after_link";
    "TList.FindLink" "Object compare" "TLink" method "find_link";
    "TList.ValueAtIndex" "basic Int" "Object" method "value_at_index";
    "TList.Count" "" "Int" method "count";
    "TList.Remove" "Object compare" "Truth" method "remove";
    "TList.Swap" "TList" "" method "swap";
    "TList.Copy" "" "TList" method "copy";
    "TList.Reverse" "" "" method "reverse";
    "TList.Reversed" "" "TList" method "reversed";
    "TList.Sort" "Truth=1 Order=" "" method "sort";
    "TList.ObjectEnumerator" "" "TListEnum" method "object_enumerator";
    "TList.ToArray" "" "Object[]" method "to_array";
    "TList:FromArray" "basic Object[]" "TList" acting "TList::from_array";
    "ListFromArray" "basic Object[]" "TList" acting "TList::from_array";
    "CreateList" "" "TList" acting "create";

    "TKeyValue.Key" "" "Object" method "key";
    "TKeyValue.Value" "" "Object" method "value";
    "TNodeEnumerator.HasNext" "" "Truth" method "has_next";
    "TNodeEnumerator.NextObject" "" "Object" method "next_object";
    "TMapEnumerator.ObjectEnumerator" "" "TNodeEnumerator" method "object_enumerator";
    "TMap.Clear" "" "" method "clear";
    "TMap.IsEmpty" "" "Truth" method "is_empty";
    "TMap.Insert" "basic Object Object compare" "" method "insert";
    "TMap.Contains" "Object compare" "Truth" method "contains";
    "TMap.ValueForKey" "Object compare" "Object" method "value_for_key";
    "TMap.Remove" "Object compare" "Truth" method "remove";
    "TMap.Keys" "" "TMapEnumerator" method "keys";
    "TMap.Values" "" "TMapEnumerator" method "values";
    "TMap.Copy" "" "TMap" method "copy";
    "TMap.ObjectEnumerator" "" "TNodeEnumerator" method "object_enumerator";
    "CreateMap" "" "TMap" acting "create";

    "TStream.Eof" "" "Truth" method "eof";
    "TStream.Pos" "" "Int" method "pos";
    "TStream.Size" "" "Int" method "size";
    "TStream.Seek" "basic Int" "Int" method "seek";
    "TStream.Flush" "basic" "" method "flush";
    "TStream.Close" "" "" method "close";
    "TStream.ReadByte" "basic" "Int" method "read_byte";
    "TStream.WriteByte" "basic Int" "" method "write_byte";
    "TStream.ReadShort" "basic" "Int" method "read_short";
    "TStream.WriteShort" "basic Int" "" method "write_short";
    "TStream.ReadInt" "basic" "Int" method "read_int";
    "TStream.WriteInt" "basic Int" "" method "write_int";
    "TStream.ReadLong" "basic" "Long" method "read_long";
    "TStream.WriteLong" "basic Long" "" method "write_long";
    "TStream.ReadFloat" "basic" "Float" method "read_float";
    "TStream.WriteFloat" "basic Float" "" method "write_float";
    "TStream.ReadDouble" "basic" "Double" method "read_double";
    "TStream.WriteDouble" "basic Double" "" method "write_double";
    "TStream.ReadString" "basic Int" "String" method "read_string";
    "TStream.WriteString" "basic String" "" method "write_string";
    "TStream.ReadLine" "basic" "String" method "read_line";
    "TStream.WriteLine" "basic String" "Truth" method "write_line";
    "OpenStream" "basic Url Truth=1 Truth=1" "TStream" acting "open_stream";
    "ReadStream" "basic Url" "TStream" acting "read_stream";
    "WriteStream" "basic Url" "TStream" acting "write_stream";
    "OpenFile" "basic Url Truth=1 Truth=1" "TStream" acting "open_stream";
    "ReadFile" "basic Url" "TStream" acting "read_stream";
    "WriteFile" "basic Url" "TStream" acting "write_stream";
    "LoadByteArray" "basic Url" "Byte[]" acting "load_byte_array";
    "SaveByteArray" "basic Byte[] Url" "" acting "save_byte_array";
    "LoadString" "basic Url" "String" acting "load_string";
    "SaveString" "basic String Url" "" acting "save_string";
    "LoadText" "basic Url" "String" acting "load_text";
    "SaveText" "basic String Url" "Truth" acting "save_text";

    "StripDir" "String" "String" pure "strip_dir";
    "StripExt" "String" "String" pure "strip_ext";
    "StripAll" "String" "String" pure "strip_all";
    "StripSlash" "String" "String" pure "strip_slash";
    "ExtractDir" "String" "String" pure "extract_dir";
    "ExtractExt" "String" "String" pure "extract_ext";
    "RealPath" "basic String" "String" acting "real_path";
    "CurrentDir" "basic" "String" acting "current_dir";
    "ChangeDir" "basic String" "Truth" acting "change_dir";
    "FileType" "basic String" "Int" acting "file_type";
    "FileSize" "basic String" "Int" acting "file_size";
    "FileTime" "basic String" "Int" acting "file_time";
    "CreateFile" "basic String" "Truth" acting "create_file";
    "CreateDir" "basic String Truth=0" "Truth" acting "create_dir";
    "DeleteFile" "basic String" "Truth" acting "delete_file";
    "DeleteDir" "basic String Truth=0" "Truth" acting "delete_dir";
    "RenameFile" "basic String String" "Truth" acting "rename_file";
    "CopyFile" "basic String String" "Truth" acting "copy_file";
    "LoadDir" "basic String Truth=1" "String[]" acting "load_dir";
    "ReadDir" "basic String" "Int" acting "read_dir";
    "NextFile" "basic Int" "String" acting "next_file";
    "CloseDir" "basic Int" "" acting "close_dir";
};

/// Functions that call a method of their first argument, and whether they give what it gives.
pub(super) const WRAPPERS: &[(&str, &str, bool)] = &[
    ("ClearList", "TList.Clear", false),
    ("CountList", "TList.Count", true),
    ("ListIsEmpty", "TList.IsEmpty", true),
    ("ListContains", "TList.Contains", true),
    ("SortList", "TList.Sort", false),
    ("ListToArray", "TList.ToArray", true),
    ("SwapLists", "TList.Swap", false),
    ("ReverseList", "TList.Reverse", false),
    ("ListFindLink", "TList.FindLink", true),
    ("ListAddLast", "TList.AddLast", true),
    ("ListAddFirst", "TList.AddFirst", true),
    ("ListRemove", "TList.Remove", false),
    ("RemoveLink", "TLink.Remove", false),
    ("ClearMap", "TMap.Clear", false),
    ("MapIsEmpty", "TMap.IsEmpty", true),
    ("MapInsert", "TMap.Insert", false),
    ("MapValueForKey", "TMap.ValueForKey", true),
    ("MapContains", "TMap.Contains", true),
    ("MapRemove", "TMap.Remove", false),
    ("MapKeys", "TMap.Keys", true),
    ("MapValues", "TMap.Values", true),
    ("CopyMap", "TMap.Copy", true),
    ("ReadByte", "TStream.ReadByte", true),
    ("WriteByte", "TStream.WriteByte", false),
    ("ReadShort", "TStream.ReadShort", true),
    ("WriteShort", "TStream.WriteShort", false),
    ("ReadInt", "TStream.ReadInt", true),
    ("WriteInt", "TStream.WriteInt", false),
    ("ReadLong", "TStream.ReadLong", true),
    ("WriteLong", "TStream.WriteLong", false),
    ("ReadFloat", "TStream.ReadFloat", true),
    ("WriteFloat", "TStream.WriteFloat", false),
    ("ReadDouble", "TStream.ReadDouble", true),
    ("WriteDouble", "TStream.WriteDouble", false),
    ("ReadString", "TStream.ReadString", true),
    ("WriteString", "TStream.WriteString", false),
    ("ReadLine", "TStream.ReadLine", true),
    ("WriteLine", "TStream.WriteLine", true),
    ("Eof", "TStream.Eof", true),
    ("StreamPos", "TStream.Pos", true),
    ("StreamSize", "TStream.Size", true),
    ("SeekStream", "TStream.Seek", true),
    ("FlushStream", "TStream.Flush", false),
    ("CloseStream", "TStream.Close", false),
    ("CloseFile", "TStream.Close", false),
];
