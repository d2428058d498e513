//! PRINT, PRINT USING and WRITE, to the screen or a file.

use super::format::{Template, write_number};
use crate::core::dialect::Dialect;
use crate::core::error::{Code, Fallible, OrRaise};
use crate::devices::output::{Device, UNLIMITED};
use crate::program::Basic;
use crate::values::number::{Number, Numeric};
use crate::values::text::{Fixed, Str, Text, for_tuples};

const ZONE_WIDTH: usize = 14;

/// A comma in PRINT: on to the next zone.
#[derive(Clone, Copy, Debug)]
pub struct Zone;

/// `TAB(column)` in PRINT.
#[derive(Clone, Copy, Debug)]
pub struct Tab(pub i16);

/// `SPC(count)` in PRINT.
#[derive(Clone, Copy, Debug)]
pub struct Spc(pub i16);

/// One thing to print.
#[derive(Clone, Copy, Debug)]
pub enum Item<'a> {
    Number(Numeric),
    Text(&'a [u8]),
    Zone,
    Tab(i16),
    Spc(i16),
}

type Visit<'a> = dyn FnMut(Item<'_>) -> Fallible + 'a;

/// A number, a string, [`Zone`], [`Tab`] or [`Spc`], or a tuple of those.
pub trait Items {
    fn each(&self, visit: &mut Visit<'_>) -> Fallible;
}

macro_rules! single_items {
    ($([$($parameter:tt)*] $type:ty: |$value:pat_param| $item:expr;)*) => {$(
        impl<$($parameter)*> Items for $type {
            #[inline]
            fn each(&self, visit: &mut Visit<'_>) -> Fallible {
                let $value = self;
                visit($item)
            }
        }
    )*};
}
single_items! {
    [N: Number] N: |number| Item::Number(number.numeric());
    [] &str: |text| Item::Text(text.as_bytes());
    [] Str: |text| Item::Text(&text.0);
    [] &Str: |text| Item::Text(&text.0);
    [] Text<'_>: |text| Item::Text(text.0);
    [const N: usize] &Fixed<N>: |text| Item::Text(&text.0);
    [] Zone: |_| Item::Zone;
    [] Tab: |tab| Item::Tab(tab.0);
    [] Spc: |spc| Item::Spc(spc.0);
}

impl Items for () {
    fn each(&self, _: &mut Visit<'_>) -> Fallible {
        Ok(())
    }
}

macro_rules! tuple_items {
    ($($member:ident $index:tt),*) => {
        impl<$($member: Items),*> Items for ($($member,)*) {
            fn each(&self, visit: &mut Visit<'_>) -> Fallible {
                $(self.$index.each(visit)?;)*
                Ok(())
            }
        }
    };
}
for_tuples!(tuple_items);

fn put_spaces(device: &mut dyn Device, mut count: usize) -> Fallible {
    while count > 0 {
        let part = count.min(64);
        device.put(&[b' '; 64][..part])?;
        count -= part;
    }
    Ok(())
}

fn put_item(device: &mut dyn Device, item: Item<'_>, scratch: &mut Vec<u8>, dialect: Dialect) -> Fallible {
    let (column, width) = (device.column(), device.width());
    let wrap = |count: i16| match count.max(0) as usize {
        count if width == UNLIMITED && dialect != Dialect::Gw => count,
        count => count % width,
    };
    match item {
        Item::Text(text) => device.put_whole(text),
        Item::Zone => {
            let next = (column - 1) / ZONE_WIDTH + 1;
            if next >= width / ZONE_WIDTH && width >= ZONE_WIDTH && width != UNLIMITED {
                return device.end_line();
            }
            put_spaces(device, next * ZONE_WIDTH + 1 - column)
        }
        Item::Spc(count) => put_spaces(device, wrap(count)),
        Item::Tab(wanted) => {
            let wanted = wrap(wanted.saturating_sub(1)) + 1;
            if wanted < column {
                device.end_line()?;
            }
            let gap = wanted.saturating_sub(device.column());
            put_spaces(device, gap)
        }
        Item::Number(number) => {
            scratch.clear();
            write_number(scratch, number, dialect)?;
            scratch.push(b' ');
            device.put_whole(scratch)
        }
    }
}

/// Where PRINT and WRITE go: the screen, or the file from [`Basic::file`].
#[derive(Clone, Copy)]
pub struct Printer<'a, 'host> {
    pub(crate) basic: &'a Basic<'host>,
    pub(crate) file: Option<u8>,
}

impl<'a, 'host> Printer<'a, 'host> {
    #[track_caller]
    fn with_device(self, write: &mut dyn FnMut(&mut dyn Device, &mut Vec<u8>) -> Fallible) {
        let mut files = self.basic.microsoft().files.borrow_mut();
        let (device, scratch) = files.device(self.basic, self.file).or_raise();
        match device {
            Some(device) => {
                let written = write(device, scratch);
                device.end_statement().and(written).or_raise();
                if device.used() == 0 {
                    self.basic.console.borrow().check_for_break();
                }
            }
            None => {
                let mut console = self.basic.console.borrow_mut();
                write(&mut *console, scratch).or_raise();
                console.after_printing();
            }
        }
    }

    #[track_caller]
    fn put(self, items: &dyn Items, ends_line: bool) {
        let dialect = self.basic.dialect();
        self.with_device(&mut |device, scratch| {
            items.each(&mut |item| put_item(device, item, scratch, dialect))?;
            if ends_line { device.end_print() } else { Ok(()) }
        });
    }

    /// `PRINT …;`. Calls chain, so that earlier items are out before later ones are worked out.
    #[track_caller]
    pub fn print(self, items: impl Items) -> Self {
        self.put(&items, false);
        self
    }

    /// `PRINT …`.
    #[track_caller]
    pub fn println(self, items: impl Items) {
        self.put(&items, true);
    }

    /// `PRINT` alone.
    #[track_caller]
    pub fn newline(self) {
        self.put(&(), true);
    }

    /// `WRITE`: the items with commas between them and quotes around strings.
    #[track_caller]
    pub fn write(self, items: impl Items) {
        let dialect = self.basic.dialect();
        self.with_device(&mut |device, line| {
            line.clear();
            items.each(&mut |item| write_delimited(line, item, dialect))?;
            line.pop();
            device.put_whole(line)?;
            device.end_line()
        });
    }

    /// `PRINT USING format; …`.
    pub fn using(self, format: impl AsRef<[u8]>) -> Using<'a, 'host> {
        Using { printer: self, format: format.as_ref().to_vec(), position: 0 }
    }
}

fn write_delimited(line: &mut Vec<u8>, item: Item<'_>, dialect: Dialect) -> Fallible {
    match item {
        Item::Text(text) => line.extend(b"\"".iter().chain(text).chain(b"\"")),
        Item::Number(number) => {
            let start = line.len();
            write_number(line, number, dialect)?;
            if line[start] == b' ' {
                line.remove(start);
            }
        }
        _ => return Err(Code::TYPE_MISMATCH),
    }
    line.push(b',');
    Ok(())
}

/// A PRINT USING under way.
#[must_use]
pub struct Using<'a, 'host> {
    printer: Printer<'a, 'host>,
    format: Vec<u8>,
    position: usize,
}

impl Using<'_, '_> {
    #[track_caller]
    fn put(&mut self, items: &dyn Items, is_last: bool, ends_line: bool) {
        let dialect = self.printer.basic.dialect();
        let mut template = Template::resume(&self.format, self.position, dialect);
        self.printer.with_device(&mut |device, text| {
            items.each(&mut |item| {
                if matches!(item, Item::Zone | Item::Tab(_) | Item::Spc(_)) {
                    return put_item(device, item, text, dialect);
                }
                text.clear();
                let lead = template.write_lead(text);
                device.put(text)?;
                lead?;
                text.clear();
                template.write_item(text, item)?;
                device.put_whole(text)
            })?;
            if is_last {
                text.clear();
                template.write_tail(text);
                device.put(text)?;
            }
            if ends_line { device.end_print() } else { Ok(()) }
        });
        self.position = template.position();
    }

    /// Prints items that more will follow.
    #[track_caller]
    pub fn items(mut self, items: impl Items) -> Self {
        self.put(&items, false, false);
        self
    }

    /// Prints the last items, and stays on the line.
    #[track_caller]
    pub fn print(mut self, items: impl Items) {
        self.put(&items, true, false);
    }

    /// Prints the last items, and ends the line.
    #[track_caller]
    pub fn println(mut self, items: impl Items) {
        self.put(&items, true, true);
    }
}

impl<'host> Basic<'host> {
    fn screen_printer(&self) -> Printer<'_, 'host> {
        Printer { basic: self, file: None }
    }

    /// `PRINT …;`. Give several items as a tuple.
    #[track_caller]
    pub fn print(&self, items: impl Items) -> Printer<'_, 'host> {
        self.screen_printer().print(items)
    }

    /// `PRINT …`. Give several items as a tuple.
    #[track_caller]
    pub fn println(&self, items: impl Items) {
        self.screen_printer().println(items);
    }

    /// `PRINT` alone.
    #[track_caller]
    pub fn newline(&self) {
        self.screen_printer().newline();
    }

    /// `PRINT` alone, `count` times.
    #[track_caller]
    pub fn newlines(&self, count: usize) {
        for _ in 0..count {
            self.newline();
        }
    }

    /// `WRITE`.
    #[track_caller]
    pub fn write(&self, items: impl Items) {
        self.screen_printer().write(items);
    }

    /// `PRINT USING format; …`.
    pub fn using(&self, format: impl AsRef<[u8]>) -> Using<'_, 'host> {
        self.screen_printer().using(format)
    }

    /// The file of `PRINT #number` and `WRITE #number`.
    #[track_caller]
    pub fn file(&self, number: impl Into<i64>) -> Printer<'_, 'host> {
        let number = crate::microsoft::files::file_number(number.into()).or_raise();
        self.microsoft().files.borrow_mut().device(self, Some(number)).or_raise();
        Printer { basic: self, file: Some(number) }
    }
}
