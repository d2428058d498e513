//! The printer, which is a file that grows.

use super::open_file::{Body, OpenFile};
use super::{Files, Mode};
use crate::core::dialect::Dialect;
use crate::core::error::{Code, FileResult, OrRaise, ranged};
use crate::devices::file_system::{DeviceName, identity};
use crate::devices::open_file::Opening;
use crate::devices::output::Device;
use crate::microsoft::print::Printer;
use crate::program::Basic;

/// No program can open a file under this number.
pub(super) const PRINTER: u8 = 0;

impl Files {
    /// The file is made only when something is printed.
    pub(super) fn open_printer(&mut self, basic: &Basic<'_>) -> FileResult {
        if !self.open.contains_key(&PRINTER) {
            let path = basic.printer_path()?;
            let body = Body::Writer(Opening::PRINTER.open(&path, &basic.buffers)?);
            // Unlike GW-BASIC's files, it does not end with Ctrl-Z.
            let mut file = OpenFile::new(identity(&path), Mode::Append, body, Dialect::Qb);
            file.width = self.printer_width;
            self.open.insert(PRINTER, file);
        }
        Ok(())
    }
}

impl<'host> Basic<'host> {
    /// Where `LPRINT` goes.
    #[track_caller]
    pub fn printer(&self) -> Printer<'_, 'host> {
        self.microsoft().files.borrow_mut().open_printer(self).or_raise();
        Printer { basic: self, file: Some(PRINTER) }
    }

    /// `LPOS`: the printer's column.
    pub fn lpos(&self) -> i16 {
        self.microsoft().files.borrow().open.get(&PRINTER).map_or(1, |file| file.column() as i16)
    }

    /// `WIDTH device, columns`. Only the screen and the printer have a width.
    #[track_caller]
    pub fn device_width(&self, device: impl AsRef<[u8]>, columns: i16) {
        let device = device.as_ref().trim_ascii().to_ascii_uppercase();
        if device == b"SCRN:" {
            self.width(Some(columns), None);
        } else if DeviceName::exact(&device) == Some(DeviceName::Printer) {
            let (width, mut files) = (ranged(columns, 1, 255), self.microsoft().files.borrow_mut());
            files.printer_width = width;
            files.open.get_mut(&PRINTER).into_iter().for_each(|file| file.width = width);
        } else if !matches!(device[..], [b'C', b'O', b'M', b'1'..=b'4', b':']) {
            Code::BAD_FILE_NAME.raise()
        }
    }
}
