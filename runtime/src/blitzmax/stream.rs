//! `TStream`: an open file, or the console. In a file each character is one byte, and numbers are little-endian.

use std::cell::{Cell, RefCell};

use super::file_system::{facts, resolve};
use super::{
    Array, Class, Ref, STREAM_READ, STREAM_WRITE, Str, Text, read_stdin, runtime_error, write_stdout,
};
use crate::core::error::{OrAbort, unsupported};
use crate::devices::file_system::{DeviceName, Intent, NULL_DEVICE};
use crate::devices::open_file::{Directions, FileLock, Handle, Opening, Start};
use crate::program::Basic;

struct OpenFile {
    /// Only reading is buffered, so nothing is lost if the program never closes it.
    file: Handle,
    size: u64,
}

/// A `TStream`.
#[derive(Default)]
pub struct TStream {
    /// `None` once it is closed, and for the console.
    file: RefCell<Option<OpenFile>>,
    /// For the console, whether a read has found the end of input.
    console_has_ended: Option<Cell<bool>>,
}

impl Class for TStream {}

/// `StandardIOStream`.
pub fn standard_io_stream() -> Ref<TStream> {
    Ref::new(TStream { console_has_ended: Some(Cell::new(false)), ..TStream::default() })
}

/// `OpenStream` or `OpenFile`, which gives `Null` if it fails. Opening only to write makes a new file.
#[track_caller]
pub fn open_stream(basic: &Basic<'_>, name: impl Text, is_readable: bool, is_writable: bool) -> Ref<TStream> {
    let name = name.into_str();
    if name.contains("::") {
        unsupported("a stream's name with `::`")
    }
    let uses = Directions { reads: is_readable || !is_writable, writes: is_writable };
    let start = if uses.reads { Start::Existing } else { Start::Emptied };
    if start == Start::Emptied {
        basic.stop_before_destroying();
    }
    let opening = Opening { uses, start, lock: FileLock::Default, is_dos: false };
    let (opening, path) =
        match DeviceName::exact(name.to_string().as_bytes()).filter(|_| facts(basic, &name).is_none()) {
            None => (opening, resolve(basic, name, if is_writable { Intent::Update } else { Intent::Read })),
            Some(DeviceName::Console) => return standard_io_stream(),
            Some(DeviceName::Null) => (opening, NULL_DEVICE.into()),
            Some(DeviceName::Printer) if !uses.reads => (Opening::PRINTER, basic.printer_path().or_abort()),
            Some(_) => return Ref::null(),
        };
    let Ok(mut file) = basic.open_file(&path, opening, false) else { return Ref::null() };
    let file = OpenFile { size: file.length().unwrap_or(0), file };
    Ref::new(TStream { file: RefCell::new(Some(file)), console_has_ended: None })
}

/// `ReadStream` or `ReadFile`.
#[track_caller]
pub fn read_stream(basic: &Basic<'_>, name: impl Text) -> Ref<TStream> {
    open_stream(basic, name, true, false)
}

/// `WriteStream` or `WriteFile`.
#[track_caller]
pub fn write_stream(basic: &Basic<'_>, name: impl Text) -> Ref<TStream> {
    open_stream(basic, name, false, true)
}

fn from_latin1(bytes: &[u8]) -> Str {
    Str::from_units(Vec::from_iter(bytes.iter().copied().map(u16::from)))
}

fn to_latin1(text: impl Text) -> Vec<u8> {
    text.into_str().units().iter().map(|&unit| unit as u8).collect()
}

macro_rules! numbers {
    ($($name:literal $read:ident $write:ident $stored:ty, $given:ty;)*) => {$(
        #[doc = concat!("`Read", $name, "`.")]
        #[track_caller]
        pub fn $read(&self, basic: &Basic<'_>) -> $given {
            let bytes = self.read_exactly(basic, size_of::<$stored>());
            <$stored>::from_le_bytes(bytes.try_into().unwrap_or_default()).into()
        }

        #[doc = concat!("`Write", $name, "`.")]
        #[track_caller]
        pub fn $write(&self, basic: &Basic<'_>, value: $given) {
            self.write_exactly(basic, &(value as $stored).to_le_bytes());
        }
    )*};
}

impl TStream {
    /// Lets `act` use the file, if it is open for that.
    #[track_caller]
    fn with_file<T>(&self, basic: &Basic<'_>, writes: bool, act: impl FnOnce(&mut OpenFile) -> T) -> T {
        let complaint = match (self.file.borrow_mut().as_mut(), writes) {
            (Some(open), true) if open.file.uses().writes => return act(open),
            (Some(open), false) if open.file.uses().reads => return act(open),
            (None, _) if self.console_has_ended.is_some() => {
                unsupported("reading or writing bytes on StandardIOStream")
            }
            (None, true) => "Attempt to write to closed stream",
            (None, false) => "Attempt to read from closed stream",
            (Some(_), true) => "Attempt to write to read-only stream",
            (Some(_), false) => "Attempt to read from write-only stream",
        };
        runtime_error(basic, complaint)
    }

    #[track_caller]
    fn read_exactly(&self, basic: &Basic<'_>, count: usize) -> Vec<u8> {
        let bytes = self.with_file(basic, false, |open| open.file.read(count).unwrap_or_default());
        if bytes.len() < count {
            STREAM_READ.raise()
        }
        bytes
    }

    #[track_caller]
    pub(super) fn write(&self, basic: &Basic<'_>, bytes: &[u8]) -> bool {
        self.with_file(basic, true, |open| {
            let is_written = open.file.write_through(bytes).is_ok();
            open.size = open.size.max(open.file.position());
            is_written
        })
    }

    #[track_caller]
    fn write_exactly(&self, basic: &Basic<'_>, bytes: &[u8]) {
        if !self.write(basic, bytes) {
            STREAM_WRITE.raise()
        }
    }

    numbers! {
        "Byte" read_byte write_byte u8, i32;
        "Short" read_short write_short u16, i32;
        "Int" read_int write_int i32, i32;
        "Long" read_long write_long i64, i64;
        "Float" read_float write_float f32, f32;
        "Double" read_double write_double f64, f64;
    }

    /// `ReadString`.
    #[track_caller]
    pub fn read_string(&self, basic: &Basic<'_>, length: i32) -> Str {
        let Ok(length) = usize::try_from(length) else { runtime_error(basic, "Illegal String length") };
        from_latin1(&self.read_exactly(basic, length))
    }

    /// `WriteString`.
    #[track_caller]
    pub fn write_string(&self, basic: &Basic<'_>, text: impl Text) {
        match self.console_has_ended {
            Some(_) => write_stdout(basic, text),
            None => self.write_exactly(basic, &to_latin1(text)),
        }
    }

    /// `ReadLine`: up to an LF, a zero or the end, and without any CR.
    #[track_caller]
    pub fn read_line(&self, basic: &Basic<'_>) -> Str {
        if let Some(has_ended) = &self.console_has_ended {
            has_ended.set(!basic.console.borrow_mut().has_input());
            return read_stdin(basic);
        }
        self.with_file(basic, false, |open| {
            let mut line = Vec::new();
            while let Ok(&[byte, ..]) = open.file.available() {
                open.file.consume(1);
                match byte {
                    0 | b'\n' => break,
                    b'\r' => {}
                    _ => line.push(byte),
                }
            }
            from_latin1(&line)
        })
    }

    /// `WriteLine`, which in a file ends the line with CR and LF. Says whether it succeeded.
    #[track_caller]
    pub fn write_line(&self, basic: &Basic<'_>, text: impl Text) -> bool {
        if self.console_has_ended.is_none() {
            return self.write(basic, &to_latin1((text, "\r\n")));
        }
        write_stdout(basic, (text, "\n"));
        true
    }

    /// `Eof`.
    pub fn eof(&self) -> bool {
        self.console_has_ended.as_ref().map_or(self.pos() == self.size(), Cell::get)
    }

    /// `Pos`, which is -1 for the console.
    pub fn pos(&self) -> i32 {
        self.file
            .borrow()
            .as_ref()
            .map_or(-i32::from(self.console_has_ended.is_some()), |open| open.file.position() as i32)
    }

    /// `Size`.
    pub fn size(&self) -> i32 {
        self.file.borrow().as_ref().map_or(0, |open| open.size as i32)
    }

    /// `Seek`. Gives the position that the stream then has.
    #[track_caller]
    pub fn seek(&self, basic: &Basic<'_>, position: i32) -> i32 {
        match (self.file.borrow_mut().as_mut(), u64::try_from(position)) {
            (Some(open), Ok(wanted)) => _ = open.file.seek(wanted),
            (None, _) if self.console_has_ended.is_none() => {
                runtime_error(basic, "Attempt to seek closed stream")
            }
            _ => {}
        }
        self.pos()
    }

    /// `Flush`.
    #[track_caller]
    pub fn flush(&self, basic: &Basic<'_>) {
        if self.console_has_ended.is_some() {
            basic.console.borrow_mut().flush();
        }
    }

    /// `Close`.
    pub fn close(&self) {
        self.file.take();
    }
}

#[track_caller]
fn load(basic: &Basic<'_>, name: impl Text) -> Vec<u8> {
    let stream = read_stream(basic, name);
    if stream.is_null() {
        STREAM_READ.raise()
    }
    stream.read_exactly(basic, stream.size() as usize)
}

#[track_caller]
fn save(basic: &Basic<'_>, bytes: &[u8], name: impl Text) {
    let stream = write_stream(basic, name);
    if stream.is_null() {
        STREAM_WRITE.raise()
    }
    stream.write_exactly(basic, bytes);
}

/// `LoadByteArray`.
#[track_caller]
pub fn load_byte_array(basic: &Basic<'_>, name: impl Text) -> Array<u8> {
    load(basic, name).into_iter().collect()
}

/// `SaveByteArray`.
#[track_caller]
pub fn save_byte_array(basic: &Basic<'_>, bytes: Array<u8>, name: impl Text) {
    save(basic, &Vec::from_iter(bytes.values()), name);
}

/// `LoadString`.
#[track_caller]
pub fn load_string(basic: &Basic<'_>, name: impl Text) -> Str {
    from_latin1(&load(basic, name))
}

/// `SaveString`.
#[track_caller]
pub fn save_string(basic: &Basic<'_>, text: impl Text, name: impl Text) {
    save(basic, &to_latin1(text), name);
}

/// `LoadText`: UTF-8 or UTF-16 after a byte order mark, and otherwise Latin-1.
#[track_caller]
pub fn load_text(basic: &Basic<'_>, name: impl Text) -> Str {
    let utf16 = |bytes: &[u8], unit: fn([u8; 2]) -> u16| {
        Str::from_units(Vec::from_iter(bytes.chunks_exact(2).map(|pair| unit([pair[0], pair[1]]))))
    };
    match &load(basic, name)[..] {
        [0xef, 0xbb, 0xbf, text @ ..] => Str::from(&*String::from_utf8_lossy(text)),
        [0xff, 0xfe, text @ ..] => utf16(text, u16::from_le_bytes),
        [0xfe, 0xff, text @ ..] => utf16(text, u16::from_be_bytes),
        text => from_latin1(text),
    }
}

/// `SaveText`: Latin-1 if that holds the text, and otherwise UTF-16. It gives `True`.
#[track_caller]
pub fn save_text(basic: &Basic<'_>, text: impl Text, name: impl Text) -> bool {
    let text = text.into_str();
    let bytes = match text.units().iter().any(|&unit| unit > 255) {
        true => [0xfeff].iter().chain(text.units()).flat_map(|unit| unit.to_le_bytes()).collect(),
        false => to_latin1(text),
    };
    save(basic, &bytes, name);
    true
}
