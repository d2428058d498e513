//! The statements that clear the screen, move the cursor or look at text.

use crate::core::dialect::Dialect;
use crate::core::error::{ranged, require};
use crate::devices::console::Console;
use crate::devices::output::Device;
use crate::program::Basic;

impl Basic<'_> {
    #[track_caller]
    pub(super) fn change_screen(&self, change: impl FnOnce(&mut Console<'_>)) {
        let mut console = self.console.borrow_mut();
        change(&mut console);
        console.after_output();
    }

    /// `CLS`: clears the graphics viewport if there is one, and otherwise the text.
    #[track_caller]
    pub fn cls(&self) {
        if self.console.borrow().pen.has_view {
            return self.clear_view();
        }
        self.change_screen(|console| console.clear());
    }

    /// `CLS part`: the whole screen (0), the graphics viewport (1) or the text viewport (2).
    #[track_caller]
    pub fn cls_part(&self, part: impl Into<i64>) {
        let (mode, has_view) = {
            let console = self.console.borrow();
            (console.mode, console.pen.has_view)
        };
        match ranged(part, 0, 2) {
            1 if mode.is_text() => {}
            1 if has_view => self.clear_view(),
            2 => self.change_screen(|console| console.clear_rows(console.scrolling_rows())),
            _ => self.change_screen(|console| {
                console.clear_rows(0..mode.rows);
                console.pen.restart(mode);
            }),
        }
    }

    /// `LOCATE row, column`.
    #[track_caller]
    pub fn move_to(&self, row: i16, column: i16) {
        self.locate(Some(row), Some(column));
    }

    /// `LOCATE row, column`, of which either may be left out.
    #[track_caller]
    pub fn locate(&self, row: Option<i16>, column: Option<i16>) {
        let mut console = self.console.borrow_mut();
        let (last, text) = (console.mode.rows, &console.text);
        let to_row = ranged(row.unwrap_or(text.row as i16), 1, last);
        // In QBasic, a cursor that has filled its row still wraps in the new one.
        let own_column = if self.dialect().is_qbasic() { text.used + 1 } else { console.column() };
        let to_column = if let Some(column) = column { ranged(column, 1, text.width) } else { own_column };
        let is_status_line = to_row == last && self.dialect() != Dialect::Gw;
        require(is_status_line || text.view.as_ref().is_none_or(|view| view.contains(&to_row)));
        if row.or(column).is_some() {
            console.move_to(to_row, to_column);
            console.after_output();
        }
    }

    /// `LOCATE row, column, visible, start, stop`. The cursor keeps its shape.
    #[track_caller]
    pub fn locate_cursor(
        &self,
        row: Option<i16>,
        column: Option<i16>,
        visible: Option<i16>,
        start: Option<i16>,
        stop: Option<i16>,
    ) {
        require([visible, start, stop].into_iter().flatten().all(|value| (0..=255).contains(&value)));
        self.locate(row, column);
        let mut console = self.console.borrow_mut();
        console.text.shows_cursor = visible.map_or(console.text.shows_cursor, |visible| visible != 0);
        console.place_cursor(false);
    }

    /// `VIEW PRINT top TO bottom`: the rows in which text is printed and scrolls.
    #[track_caller]
    pub fn view_print(&self, top: impl Into<i64>, bottom: impl Into<i64>) {
        let (last, top) = (self.console.borrow().mode.rows, ranged(top, 1, 60));
        let bottom = ranged(bottom, top, last);
        self.change_screen(|console| {
            console.text.view = Some(top..=bottom);
            console.move_to(top, 1);
        });
    }

    /// `VIEW PRINT` alone. In QBasic, the last row then scrolls too.
    #[track_caller]
    pub fn reset_view_print(&self) {
        if self.dialect() == Dialect::Gw {
            self.console.borrow_mut().text.view = None;
        } else {
            let last = self.console.borrow().mode.rows;
            self.view_print(1, last as i64);
        }
    }

    /// `POS(0)`: the cursor's column.
    pub fn pos(&self) -> i16 {
        let text = &self.console.borrow().text;
        (text.used % text.width + 1) as i16
    }

    /// `CSRLIN`: the cursor's row.
    pub fn csrlin(&self) -> i16 {
        let console = self.console.borrow();
        let wraps =
            console.text.used >= console.text.width && console.text.row < console.scrolling_rows().end;
        (console.text.row + usize::from(wraps)) as i16
    }

    /// `SCREEN(row, column, colour)`: the code of the character there, or its attribute if `colour` is not 0.
    #[track_caller]
    pub fn screen_at(&self, row: impl Into<i64>, column: impl Into<i64>, colour: Option<i16>) -> i16 {
        let console = self.console.borrow();
        let (row, column) =
            (ranged(row, 1, console.mode.rows) - 1, ranged(column, 1, console.mode.columns) - 1);
        let mut video = console.video.lock();
        match colour {
            None | Some(0) => self.program.charset.byte(video.character(row, column)).into(),
            Some(_) if console.mode.is_text() => video.page().rows[row][column].attribute.into(),
            Some(_) => 0,
        }
    }
}
