//! UTF-16, which must be told from the output of MKI$.

use super::{END_MARK, Text, Unreadable, byte_of, is_binary};
use crate::core::charset::Charset;

const MARK: u16 = 0xfeff;
const LINE_FEED: u16 = b'\n' as u16;
const LINE_END: [u16; 2] = [b'\r' as u16, LINE_FEED];
/// With fewer characters, a final LF is too likely to be the number 10.
const SHORTEST_WITH_FEED: usize = 8;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Order {
    Little,
    Big,
}

impl Order {
    pub(super) fn bytes(self, unit: u16) -> [u8; 2] {
        if self == Self::Little { unit.to_le_bytes() } else { unit.to_be_bytes() }
    }

    fn units(self, bytes: &[u8]) -> impl DoubleEndedIterator<Item = u16> + ExactSizeIterator {
        let unit = if self == Self::Little { u16::from_le_bytes } else { u16::from_be_bytes };
        bytes.chunks_exact(2).map(move |pair| unit([pair[0], pair[1]]))
    }
}

/// The UTF-16, and what a program has appended in single bytes: whole lines, or only a Ctrl-Z.
pub(super) fn split(bytes: &[u8], order: Order) -> (&[u8], &[u8]) {
    let is_whole_lines = bytes.strip_suffix(&[END_MARK]).unwrap_or(bytes).ends_with(b"\r\n");
    let end = match order.units(bytes).rposition(|unit| unit < 256) {
        Some(last) if is_whole_lines => 2 * last + 2,
        _ => bytes.len() & !1,
    };
    bytes.split_at(end)
}

/// The byte order of a file that starts with `block`, if it is UTF-16.
pub(super) fn order_of(block: &[u8], charset: Charset) -> Option<Order> {
    [Order::Little, Order::Big].into_iter().find(|&order| {
        let is_marked = block.starts_with(&order.bytes(MARK));
        if !is_marked && !block.contains(&0) {
            return false;
        }
        let (text, appended) = split(block, order);
        let units = Vec::from_iter(order.units(text).skip(is_marked.into()));
        let has_line_end = units.windows(2).any(|pair| pair == LINE_END);
        let is_text = || {
            !units.iter().any(|&unit| u8::try_from(unit).is_ok_and(is_binary))
                && char::decode_utf16(units.iter().copied()).all(|character| character.is_ok())
                && !text.windows(2).any(|pair| pair == b"\r\n")
        };
        let count = |is_wanted: &dyn Fn(char) -> bool| {
            units.iter().filter(|&&unit| char::from_u32(unit.into()).is_some_and(is_wanted)).count()
        };
        if is_marked {
            let is_known = |character| byte_of(character, charset).is_some();
            let is_one_line = || appended.len() <= 1 && 2 * count(&is_known) >= units.len();
            has_line_end || is_text() && (units.contains(&LINE_FEED) || is_one_line())
        } else {
            let has_feed = units.len() >= SHORTEST_WITH_FEED && units.last() == Some(&LINE_FEED);
            (has_line_end || has_feed)
                && is_text()
                && 4 * count(&|character| character.is_ascii()) >= 3 * units.len()
        }
    })
}

pub(super) fn decode(bytes: &[u8], order: Order, text: &mut Text) -> Result<(), Unreadable> {
    let (wide, appended) = split(bytes, order);
    let wide = wide.strip_prefix(&order.bytes(MARK)).unwrap_or(wide);
    for character in char::decode_utf16(order.units(wide)) {
        text.push(character.unwrap_or(char::REPLACEMENT_CHARACTER))?;
    }
    text.bytes.extend(appended);
    Ok(())
}
