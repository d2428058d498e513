//! VARSEG and VARPTR.
//!
//! A variable whose address is taken stays an ordinary Rust variable, and is given a number and a
//! block of the emulated memory. The program copies it there before a PEEK or BSAVE, and fetches what
//! a POKE or BLOAD has written there.

use std::collections::HashMap;
use std::ops::Range;

use super::DATA_SEGMENT;
use crate::core::dialect::Dialect;
use crate::core::error::{Code, Fallible, OrRaise};
use crate::program::Basic;
use crate::values::number::Number;
use crate::values::record::Bytes;

/// The part of BASIC's segment that holds variables. QBasic's arrays lie beyond, each in a segment of its own.
const NEAR: Range<usize> = DATA_SEGMENT * 16 + 0x1000..FAR.start;
const FAR: Range<usize> = 0x20000..0xa0000;

#[derive(Default)]
pub(super) struct Allocations {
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

    fn copy_to_memory(&self, number: i32, variable: &dyn Bytes, range: Range<usize>) {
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
    pub fn fetch(&self, number: i32, variable: &mut impl Bytes) {
        let pc = self.microsoft().pc.borrow();
        if let Some((range, start)) = pc.allocations.overlap(number, &pc.written) {
            variable.write(start, &pc.memory[range]);
        }
    }
}
