//! VARSEG and VARPTR.
//!
//! A variable whose address is taken stays an ordinary Rust variable, and is given a number and a
//! block of the emulated memory. The program copies it there before a PEEK or BSAVE, and fetches what
//! a POKE or BLOAD has written there.
//!
//! The address of a string is that of its descriptor: its length, and then the address of its text.

use std::collections::HashMap;
use std::ops::Range;

use super::DATA_SEGMENT;
use crate::core::dialect::Dialect;
use crate::core::error::{Code, Fallible, OrRaise, unsupported};
use crate::program::Basic;
use crate::values::number::Number;
use crate::values::record::Bytes;

/// The part of BASIC's segment that holds variables. QBasic's arrays lie beyond, each in a segment of its own.
const NEAR: Range<usize> = DATA_SEGMENT * 16 + 0x1000..FAR.start;
const FAR: Range<usize> = 0x20000..0xa0000;

#[derive(Default)]
pub(super) struct Allocations {
    /// A string's descriptor has the negative of its number.
    by_number: HashMap<i32, Range<usize>>,
    /// How much of `NEAR` and of `FAR` is taken.
    taken: [usize; 2],
}

impl Allocations {
    /// The start of the variable's block, which moves if it has outgrown it.
    fn allocate(&mut self, number: i32, size: usize, is_far: bool) -> Fallible<usize> {
        let size = match self.by_number.get(&number) {
            Some(block) if block.len() >= size => return Ok(block.start),
            Some(block) => size.max(block.len() * 3 / 2),
            None => size,
        };
        let (area, taken) = (if is_far { FAR } else { NEAR }, &mut self.taken[usize::from(is_far)]);
        let start = area.start + *taken;
        if start + size > area.end {
            return Err(Code::OUT_OF_MEMORY);
        }
        *taken += size.next_multiple_of(16);
        self.by_number.insert(number, start..start + size);
        Ok(start)
    }

    /// The part of `range` that is in the variable, and how far into the variable that starts.
    fn overlap(&self, number: i32, range: &Range<usize>) -> Option<(Range<usize>, usize)> {
        let block = self.by_number.get(&number)?;
        let common = block.start.max(range.start)..block.end.min(range.end);
        (!common.is_empty()).then(|| (common.clone(), common.start - block.start))
    }
}

impl Basic<'_> {
    #[track_caller]
    fn address_of(&self, number: i32, variable: &dyn Bytes, offset: i32) -> (usize, usize) {
        let is_far = variable.is_array() && self.dialect() != Dialect::Gw;
        let start =
            self.microsoft().pc.borrow_mut().allocations.allocate(number, variable.size(), is_far).or_raise();
        let segment = if is_far { (start + (offset as usize & !0xffff)) / 16 } else { DATA_SEGMENT };
        (segment, start + offset as usize - segment * 16)
    }

    /// `VARSEG` of what lies `offset` bytes into the variable that has this `number`.
    #[track_caller]
    pub fn varseg(&self, number: i32, variable: &impl Bytes, offset: i32) -> i16 {
        self.address_of(number, variable, offset).0 as i16
    }

    /// `VARPTR`, or `SADD` of a string.
    #[track_caller]
    pub fn varptr(&self, number: i32, variable: &impl Bytes, offset: i32) -> i16 {
        self.address_of(number, variable, offset).1 as i16
    }

    /// `VARPTR` of a string.
    #[track_caller]
    pub fn varptr_of_string(&self, number: i32, string: &impl Bytes) -> i16 {
        (self.write_descriptor(number, string) - DATA_SEGMENT * 16) as i16
    }

    /// Gives the descriptor's address. GW-BASIC has one byte for the length, and QBasic two.
    #[track_caller]
    fn write_descriptor(&self, number: i32, string: &dyn Bytes) -> usize {
        let text = self.address_of(number, string, 0).1 as u16;
        let length = (string.size() as u16).to_le_bytes();
        let length = &length[..if self.dialect() == Dialect::Gw { 1 } else { 2 }];
        let (descriptor, mut pc) = ([length, &text.to_le_bytes()].concat(), self.microsoft().pc.borrow_mut());
        let start = pc.allocations.allocate(-number, descriptor.len(), false).or_raise();
        pc.memory()[start..][..descriptor.len()].copy_from_slice(&descriptor);
        start
    }

    /// The `count` bytes that follow an array in memory, where a BLOAD that was too long for it has left its end.
    pub(crate) fn bytes_after(&self, array: &dyn Bytes, count: usize) -> Option<Vec<u8>> {
        let (pc, bytes) = (self.microsoft().pc.borrow(), array.read(0, array.size()));
        let blocks =
            pc.allocations.by_number.values().filter(|block| pc.memory.get((*block).clone()) == Some(&bytes));
        let end = blocks.map(|block| block.end).max()?;
        Some(pc.memory.get(end..end + count)?.to_vec())
    }

    #[track_caller]
    fn copy_to_memory(&self, number: i32, variable: &dyn Bytes, range: Range<usize>) {
        if self.microsoft().pc.borrow().allocations.by_number.contains_key(&-number) {
            self.write_descriptor(number, variable);
        }
        let mut pc = self.microsoft().pc.borrow_mut();
        if let Some((range, start)) = pc.allocations.overlap(number, &range) {
            pc.memory()[range.clone()].copy_from_slice(&variable.read(start, range.len()));
        }
    }

    /// Copies the whole variable to its block, for a BSAVE from `offset`. Gives `offset`.
    #[track_caller]
    pub fn exposing_all(&self, offset: impl Number, number: i32, variable: &impl Bytes) -> i32 {
        self.copy_to_memory(number, variable, 0..usize::MAX);
        self.word(offset).into()
    }

    /// Copies the byte that PEEK will look for at `offset`, if it is the variable's. Gives `offset`.
    #[track_caller]
    pub fn exposing(&self, offset: impl Number, number: i32, variable: &impl Bytes) -> i32 {
        let offset = self.word(offset);
        let address = self.microsoft().pc.borrow().address(offset);
        self.copy_to_memory(number, variable, address..address + 1);
        offset.into()
    }

    /// Takes into the variable what the last POKE or BLOAD wrote to its block.
    #[track_caller]
    pub fn fetch(&self, number: i32, variable: &mut impl Bytes) {
        let pc = self.microsoft().pc.borrow();
        if pc.allocations.overlap(-number, &pc.written).is_some() {
            unsupported("Changing a string's descriptor")
        }
        if let Some((range, start)) = pc.allocations.overlap(number, &pc.written) {
            variable.write(start, &pc.memory[range]);
        }
    }
}
