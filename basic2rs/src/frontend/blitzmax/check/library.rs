//! The standard modules, as tables.

use std::fmt;

use crate::frontend::common::builtins::{self, Builtin, Table, table};
use crate::ir::{ClassId, Function, Hazard};

/// A Type of the library. These are the program's first classes, in this order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Class {
    Object,
    TBlitzException,
    TRuntimeException,
    TNullObjectException,
    TNullMethodException,
    TNullFunctionException,
    TArrayBoundsException,
    TOutOfDataException,
    TList,
    TLink,
    TListEnum,
    TMap,
    TKeyValue,
    TNode,
    TNodeEnumerator,
    TMapEnumerator,
    TStream,
    TStreamException,
    TStreamReadException,
    TStreamWriteException,
}

impl Class {
    pub fn id(self) -> ClassId {
        ClassId(self as usize)
    }
}

/// The name and type of each field.
type Fields = &'static [(&'static str, Kind)];

/// Each Type, the one that it extends, and its fields.
pub(super) const CLASSES: &[(Class, Option<Class>, Fields)] = {
    use Class::*;
    use Kind::{Ref, Text};
    &[
        (Object, None, &[]),
        (TBlitzException, Some(Object), &[]),
        (TRuntimeException, Some(TBlitzException), &[("error", Text)]),
        (TNullObjectException, Some(TBlitzException), &[]),
        (TNullMethodException, Some(TBlitzException), &[]),
        (TNullFunctionException, Some(TBlitzException), &[]),
        (TArrayBoundsException, Some(TBlitzException), &[]),
        (TOutOfDataException, Some(TBlitzException), &[]),
        (TList, Some(Object), &[]),
        (TLink, Some(Object), &[("_value", Ref(Object))]),
        (TListEnum, Some(Object), &[]),
        (TMap, Some(Object), &[]),
        (TKeyValue, Some(Object), &[("_key", Ref(Object)), ("_value", Ref(Object))]),
        (TNode, Some(TKeyValue), &[]),
        (TNodeEnumerator, Some(Object), &[]),
        (TMapEnumerator, Some(Object), &[]),
        (TStream, Some(Object), &[]),
        (TStreamException, Some(Object), &[]),
        (TStreamReadException, Some(TStreamException), &[]),
        (TStreamWriteException, Some(TStreamException), &[]),
    ]
};

/// Whether `New object` makes another of this Type of the library.
pub(super) fn can_be_made(class: &str) -> bool {
    ["Object", "TList", "TMap"].contains(&class)
}

/// What a function or a method belongs to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Owner {
    Global,
    Method(Class),
    /// A `Function` inside a Type.
    Static(Class),
    StringMethod,
    StringFunction,
    ArrayMethod,
}

/// What a function or a method takes, after any receiver, or gives.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Int,
    Long,
    Float,
    Double,
    Text,
    Ref(Class),
    Bytes,
    Shorts,
    Ints,
    Strings,
    Objects,
    /// An `Int` that the runtime has as a `bool`.
    Truth,
    /// The name of a file, where the original takes any object.
    Url,
    /// A function that compares two objects.
    Order,
    /// A function without parameters.
    Handler,
    /// The program's `basic`, which it does not write.
    Basic,
    /// The program's own `Compare` methods, which it does not write.
    Compare,
    /// As a result, none.
    Nothing,
    /// As a result: it does not return.
    Never,
}

impl builtins::Kind for Kind {
    fn is_written(self) -> bool {
        !matches!(self, Self::Basic | Self::Compare)
    }
}

pub(super) type Row = Builtin<Owner, Kind>;

const fn acting(name: &'static str) -> Function {
    Function::fallible(name).acting()
}

pub(super) static BUILTINS: Table<Owner, Kind> = {
    use Class::*;
    use Kind::*;
    use Owner::*;
    use builtins::Fallback::Absent;
    use builtins::shorthand::{method, pure};
    table! {
        Method(Object) "ToString" () Text => method("to_text");
        Method(Object) "Compare" (Ref(Object)) Int => method("compare");
        Method(Object) "SendMessage" (Ref(Object), Ref(Object)) Ref(Object) => method("send_message");
        ArrayMethod "Sort" (Truth = 1) Nothing => method("sort");
        ArrayMethod "Dimensions" () Ints => method("dimensions");

        StringMethod "ToString" () Text => method("clone").reading();
        StringMethod "Find" (Text, Int = 0) Int => method("find").reading();
        StringMethod "FindLast" (Text, Int = 0) Int => method("find_last").reading();
        StringMethod "Trim" () Text => method("trim").reading();
        StringMethod "Replace" (Text, Text) Text => method("replace").reading();
        StringMethod "ToLower" () Text => method("to_lower").reading();
        StringMethod "ToUpper" () Text => method("to_upper").reading();
        StringMethod "ToInt" () Int => method("to_int").reading();
        StringMethod "ToLong" () Long => method("to_long").reading();
        StringMethod "ToFloat" () Float => method("to_float").reading();
        StringMethod "ToDouble" () Double => method("to_double").reading();
        StringMethod "StartsWith" (Text) Truth => method("starts_with").reading();
        StringMethod "EndsWith" (Text) Truth => method("ends_with").reading();
        StringMethod "Contains" (Text) Truth => method("contains").reading();
        StringMethod "Split" (Text) Strings => method("split");
        StringMethod "Join" (Strings) Text => method("join");
        StringFunction "FromInt" (Int) Text => pure("Str::concat");
        StringFunction "FromLong" (Long) Text => pure("Str::concat");
        StringFunction "FromFloat" (Float) Text => pure("Str::concat");
        StringFunction "FromDouble" (Double) Text => pure("Str::concat");
        StringFunction "FromBytes" (Bytes, Int) Text => acting("Str::from_codes");
        StringFunction "FromShorts" (Shorts, Int) Text => acting("Str::from_codes");

        Global "Print" (Basic, Text = "") Nothing => acting("print");
        Global "Input" (Basic, Text = ">") Text => acting("input");
        Global "WriteStdout" (Basic, Text) Nothing => acting("write_stdout");
        Global "WriteStderr" (Basic, Text) Nothing => acting("write_stderr");
        Global "ReadStdin" (Basic) Text => acting("read_stdin");
        Global "DebugLog" (Basic, Text) Nothing => acting("debug_log");
        Global "Delay" (Basic, Int) Nothing => acting("delay");
        Global "MilliSecs" (Basic) Int => acting("milliseconds");
        Global "CurrentTime" (Basic) Text => acting("current_time");
        Global "CurrentDate" (Basic) Text => acting("current_date");
        Global "OnEnd" (Handler) Nothing => acting("on_end");
        Global "HandleFromObject" (Basic, Ref(Object)) Int => acting("handle_from_object");
        Global "HandleToObject" (Basic, Int) Ref(Object) => acting("handle_to_object");
        Global "GCCollect" () Nothing => acting("collect");
        Global "GCSetMode" (Int) Nothing => acting("tune_collector");
        Global "GCSuspend" () Nothing => acting("tune_collector");
        Global "GCResume" () Nothing => acting("tune_collector");

        Global "RuntimeError" (Basic, Text) Never => acting("runtime_error");
        Global "NullObjectError" () Never => acting("null_object_error");
        Global "NullMethodError" () Never => acting("null_method_error");
        Global "NullFunctionError" () Never => acting("null_function_error");
        Global "ArrayBoundsError" () Never => acting("array_bounds_error");
        Global "OutOfDataError" () Never => acting("out_of_data_error");
        Static(TRuntimeException) "Create" (Text) Ref(TRuntimeException) => acting("TRuntimeException::create");

        Global "IsNan" (Double) Truth => pure("f64::is_nan");
        Global "IsInf" (Double) Truth => pure("f64::is_infinite");
        Global "Sqr" (Double) Double => pure("f64::sqrt");
        Global "Sin" (Double) Double => pure("sin");
        Global "Cos" (Double) Double => pure("cos");
        Global "Tan" (Double) Double => pure("tan");
        Global "ASin" (Double) Double => pure("asin");
        Global "ACos" (Double) Double => pure("acos");
        Global "ATan" (Double) Double => pure("atan");
        Global "ATan2" (Double, Double) Double => pure("atan2");
        Global "Sinh" (Double) Double => pure("f64::sinh");
        Global "Cosh" (Double) Double => pure("f64::cosh");
        Global "Tanh" (Double) Double => pure("f64::tanh");
        Global "Exp" (Double) Double => pure("f64::exp");
        Global "Log" (Double) Double => pure("f64::ln");
        Global "Log10" (Double) Double => pure("f64::log10");
        Global "Ceil" (Double) Double => pure("f64::ceil");
        Global "Floor" (Double) Double => pure("f64::floor");

        Global "RndFloat" (Basic) Float => acting("rnd_float");
        Global "RndDouble" (Basic) Double => acting("rnd_double");
        Global "Rnd" (Basic, Double = 1, Double = 0) Double => acting("rnd");
        Global "Rand" (Basic, Int, Int = 1) Int => acting("rand");
        Global "SeedRnd" (Basic, Int) Nothing => acting("seed_rnd");
        Global "RndSeed" (Basic) Int => acting("rnd_seed");

        Global "Mid" (Text, Int, Int = -1) Text => pure("mid");
        Global "Instr" (Text, Text, Int = 1) Int => pure("instr");
        Global "Left" (Text, Int) Text => pure("left");
        Global "Right" (Text, Int) Text => pure("right");
        Global "LSet" (Text, Int) Text => pure("lset");
        Global "RSet" (Text, Int) Text => pure("rset");
        Global "Replace" (Text, Text, Text) Text => method("replace").reading();
        Global "Trim" (Text) Text => method("trim").reading();
        Global "Lower" (Text) Text => method("to_lower").reading();
        Global "Upper" (Text) Text => method("to_upper").reading();
        Global "Hex" (Int) Text => pure("hex");
        Global "Bin" (Int) Text => pure("bin");
        Global "LongHex" (Long) Text => pure("long_hex");
        Global "LongBin" (Long) Text => pure("long_bin");

        Global "CompareObjects" (Ref(Object), Ref(Object)) Int => acting("compare_objects");
        Method(TLink) "Value" () Ref(Object) => method("value");
        Method(TLink) "NextLink" () Ref(TLink) => method("next_link");
        Method(TLink) "PrevLink" () Ref(TLink) => method("prev_link");
        Method(TLink) "Remove" () Nothing => method("remove");
        Method(TListEnum) "HasNext" () Truth => method("has_next");
        Method(TListEnum) "NextObject" () Ref(Object) => method("next_object");
        Method(TList) "Clear" () Nothing => method("clear");
        Method(TList) "IsEmpty" () Truth => method("is_empty");
        Method(TList) "Contains" (Ref(Object), Compare) Truth => method("contains");
        Method(TList) "AddFirst" (Basic, Ref(Object)) Ref(TLink) => method("add_first");
        Method(TList) "AddLast" (Basic, Ref(Object)) Ref(TLink) => method("add_last");
        Method(TList) "First" () Ref(Object) => method("first");
        Method(TList) "Last" () Ref(Object) => method("last");
        Method(TList) "RemoveFirst" () Ref(Object) => method("remove_first");
        Method(TList) "RemoveLast" () Ref(Object) => method("remove_last");
        Method(TList) "FirstLink" () Ref(TLink) => method("first_link");
        Method(TList) "LastLink" () Ref(TLink) => method("last_link");
        Method(TList) "InsertBeforeLink" (Basic, Ref(Object), Ref(TLink)) Ref(TLink) => method("insert_before_link");
        Method(TList) "InsertAfterLink" (Basic, Ref(Object), Ref(TLink)) Ref(TLink) => method("insert_after_link");
        Method(TList) "FindLink" (Ref(Object), Compare) Ref(TLink) => method("find_link");
        Method(TList) "ValueAtIndex" (Basic, Int) Ref(Object) => method("value_at_index");
        Method(TList) "Count" () Int => method("count");
        Method(TList) "Remove" (Ref(Object), Compare) Truth => method("remove");
        Method(TList) "Swap" (Ref(TList)) Nothing => method("swap");
        Method(TList) "Copy" () Ref(TList) => method("copy");
        Method(TList) "Reverse" () Nothing => method("reverse");
        Method(TList) "Reversed" () Ref(TList) => method("reversed");
        Method(TList) "Sort" (Truth = 1, Order = Absent) Nothing => method("sort");
        Method(TList) "ObjectEnumerator" () Ref(TListEnum) => method("object_enumerator");
        Method(TList) "ToArray" () Objects => method("to_array");
        Static(TList) "FromArray" (Basic, Objects) Ref(TList) => acting("TList::from_array");
        Global "ListFromArray" (Basic, Objects) Ref(TList) => acting("TList::from_array");
        Global "CreateList" () Ref(TList) => acting("create");

        Method(TKeyValue) "Key" () Ref(Object) => method("key");
        Method(TKeyValue) "Value" () Ref(Object) => method("value");
        Method(TNodeEnumerator) "HasNext" () Truth => method("has_next");
        Method(TNodeEnumerator) "NextObject" () Ref(Object) => method("next_object");
        Method(TMapEnumerator) "ObjectEnumerator" () Ref(TNodeEnumerator) => method("object_enumerator");
        Method(TMap) "Clear" () Nothing => method("clear");
        Method(TMap) "IsEmpty" () Truth => method("is_empty");
        Method(TMap) "Insert" (Basic, Ref(Object), Ref(Object), Compare) Nothing => method("insert");
        Method(TMap) "Contains" (Ref(Object), Compare) Truth => method("contains");
        Method(TMap) "ValueForKey" (Ref(Object), Compare) Ref(Object) => method("value_for_key");
        Method(TMap) "Remove" (Ref(Object), Compare) Truth => method("remove");
        Method(TMap) "Keys" () Ref(TMapEnumerator) => method("keys");
        Method(TMap) "Values" () Ref(TMapEnumerator) => method("values");
        Method(TMap) "Copy" () Ref(TMap) => method("copy");
        Method(TMap) "ObjectEnumerator" () Ref(TNodeEnumerator) => method("object_enumerator");
        Global "CreateMap" () Ref(TMap) => acting("create");

        Method(TStream) "Eof" () Truth => method("eof");
        Method(TStream) "Pos" () Int => method("pos");
        Method(TStream) "Size" () Int => method("size");
        Method(TStream) "Seek" (Basic, Int) Int => method("seek");
        Method(TStream) "Flush" (Basic) Nothing => method("flush");
        Method(TStream) "Close" () Nothing => method("close");
        Method(TStream) "ReadByte" (Basic) Int => method("read_byte");
        Method(TStream) "WriteByte" (Basic, Int) Nothing => method("write_byte");
        Method(TStream) "ReadShort" (Basic) Int => method("read_short");
        Method(TStream) "WriteShort" (Basic, Int) Nothing => method("write_short");
        Method(TStream) "ReadInt" (Basic) Int => method("read_int");
        Method(TStream) "WriteInt" (Basic, Int) Nothing => method("write_int");
        Method(TStream) "ReadLong" (Basic) Long => method("read_long");
        Method(TStream) "WriteLong" (Basic, Long) Nothing => method("write_long");
        Method(TStream) "ReadFloat" (Basic) Float => method("read_float");
        Method(TStream) "WriteFloat" (Basic, Float) Nothing => method("write_float");
        Method(TStream) "ReadDouble" (Basic) Double => method("read_double");
        Method(TStream) "WriteDouble" (Basic, Double) Nothing => method("write_double");
        Method(TStream) "ReadString" (Basic, Int) Text => method("read_string");
        Method(TStream) "WriteString" (Basic, Text) Nothing => method("write_string");
        Method(TStream) "ReadLine" (Basic) Text => method("read_line");
        Method(TStream) "WriteLine" (Basic, Text) Truth => method("write_line");
        Global "OpenStream" (Basic, Url, Truth = 1, Truth = 1) Ref(TStream) => acting("open_stream").can(Hazard::Overwrite);
        Global "ReadStream" (Basic, Url) Ref(TStream) => acting("read_stream");
        Global "WriteStream" (Basic, Url) Ref(TStream) => acting("write_stream").can(Hazard::Overwrite);
        Global "OpenFile" (Basic, Url, Truth = 1, Truth = 1) Ref(TStream) => acting("open_stream").can(Hazard::Overwrite);
        Global "ReadFile" (Basic, Url) Ref(TStream) => acting("read_stream");
        Global "WriteFile" (Basic, Url) Ref(TStream) => acting("write_stream").can(Hazard::Overwrite);
        Global "LoadByteArray" (Basic, Url) Bytes => acting("load_byte_array");
        Global "SaveByteArray" (Basic, Bytes, Url) Nothing => acting("save_byte_array").can(Hazard::Overwrite);
        Global "LoadString" (Basic, Url) Text => acting("load_string");
        Global "SaveString" (Basic, Text, Url) Nothing => acting("save_string").can(Hazard::Overwrite);
        Global "LoadText" (Basic, Url) Text => acting("load_text");
        Global "SaveText" (Basic, Text, Url) Truth => acting("save_text").can(Hazard::Overwrite);

        Global "StripDir" (Text) Text => pure("strip_dir");
        Global "StripExt" (Text) Text => pure("strip_ext");
        Global "StripAll" (Text) Text => pure("strip_all");
        Global "StripSlash" (Text) Text => pure("strip_slash");
        Global "ExtractDir" (Text) Text => pure("extract_dir");
        Global "ExtractExt" (Text) Text => pure("extract_ext");
        Global "RealPath" (Basic, Text) Text => acting("real_path");
        Global "CurrentDir" (Basic) Text => acting("current_dir");
        Global "ChangeDir" (Basic, Text) Truth => acting("change_dir");
        Global "FileType" (Basic, Text) Int => acting("file_type");
        Global "FileSize" (Basic, Text) Int => acting("file_size");
        Global "FileTime" (Basic, Text) Int => acting("file_time");
        Global "CreateFile" (Basic, Text) Truth => acting("create_file").can(Hazard::Overwrite);
        Global "CreateDir" (Basic, Text, Truth = 0) Truth => acting("create_dir");
        Global "DeleteFile" (Basic, Text) Truth => acting("delete_file").can(Hazard::Delete);
        Global "DeleteDir" (Basic, Text, Truth = 0) Truth => acting("delete_dir").can(Hazard::Delete);
        Global "RenameFile" (Basic, Text, Text) Truth => acting("rename_file").can(Hazard::Rename);
        Global "CopyFile" (Basic, Text, Text) Truth => acting("copy_file").can(Hazard::Overwrite);
        Global "LoadDir" (Basic, Text, Truth = 1) Strings => acting("load_dir");
        Global "ReadDir" (Basic, Text) Int => acting("read_dir");
        Global "NextFile" (Basic, Int) Text => acting("next_file");
        Global "CloseDir" (Basic, Int) Nothing => acting("close_dir");
    }
};

/// A function that calls a method of its first argument.
pub(super) struct Wrapper {
    pub name: &'static str,
    pub class: Class,
    pub method: &'static str,
    /// Whether it gives what the method gives.
    pub gives_value: bool,
}

impl fmt::Display for Wrapper {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}, which calls {:?}.{}", self.name, self.class, self.method)
    }
}

pub(super) const WRAPPERS: &[Wrapper] = {
    use Class::*;
    const fn wrapper(name: &'static str, class: Class, method: &'static str, gives_value: bool) -> Wrapper {
        Wrapper { name, class, method, gives_value }
    }
    &[
        wrapper("ClearList", TList, "Clear", false),
        wrapper("CountList", TList, "Count", true),
        wrapper("ListIsEmpty", TList, "IsEmpty", true),
        wrapper("ListContains", TList, "Contains", true),
        wrapper("SortList", TList, "Sort", false),
        wrapper("ListToArray", TList, "ToArray", true),
        wrapper("SwapLists", TList, "Swap", false),
        wrapper("ReverseList", TList, "Reverse", false),
        wrapper("ListFindLink", TList, "FindLink", true),
        wrapper("ListAddLast", TList, "AddLast", true),
        wrapper("ListAddFirst", TList, "AddFirst", true),
        wrapper("ListRemove", TList, "Remove", false),
        wrapper("RemoveLink", TLink, "Remove", false),
        wrapper("ClearMap", TMap, "Clear", false),
        wrapper("MapIsEmpty", TMap, "IsEmpty", true),
        wrapper("MapInsert", TMap, "Insert", false),
        wrapper("MapValueForKey", TMap, "ValueForKey", true),
        wrapper("MapContains", TMap, "Contains", true),
        wrapper("MapRemove", TMap, "Remove", false),
        wrapper("MapKeys", TMap, "Keys", true),
        wrapper("MapValues", TMap, "Values", true),
        wrapper("CopyMap", TMap, "Copy", true),
        wrapper("ReadByte", TStream, "ReadByte", true),
        wrapper("WriteByte", TStream, "WriteByte", false),
        wrapper("ReadShort", TStream, "ReadShort", true),
        wrapper("WriteShort", TStream, "WriteShort", false),
        wrapper("ReadInt", TStream, "ReadInt", true),
        wrapper("WriteInt", TStream, "WriteInt", false),
        wrapper("ReadLong", TStream, "ReadLong", true),
        wrapper("WriteLong", TStream, "WriteLong", false),
        wrapper("ReadFloat", TStream, "ReadFloat", true),
        wrapper("WriteFloat", TStream, "WriteFloat", false),
        wrapper("ReadDouble", TStream, "ReadDouble", true),
        wrapper("WriteDouble", TStream, "WriteDouble", false),
        wrapper("ReadString", TStream, "ReadString", true),
        wrapper("WriteString", TStream, "WriteString", false),
        wrapper("ReadLine", TStream, "ReadLine", true),
        wrapper("WriteLine", TStream, "WriteLine", true),
        wrapper("Eof", TStream, "Eof", true),
        wrapper("StreamPos", TStream, "Pos", true),
        wrapper("StreamSize", TStream, "Size", true),
        wrapper("SeekStream", TStream, "Seek", true),
        wrapper("FlushStream", TStream, "Flush", false),
        wrapper("CloseStream", TStream, "Close", false),
        wrapper("CloseFile", TStream, "Close", false),
    ]
};

/// Every row and every wrapper, as `chosen_builtins` names them.
pub(crate) fn all_builtins() -> Vec<String> {
    BUILTINS.rows.iter().map(Row::to_string).chain(WRAPPERS.iter().map(Wrapper::to_string)).collect()
}
