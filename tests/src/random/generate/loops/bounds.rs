//! A loop's counter, start, limit and step.

use crate::random::generate::Generator;
use crate::random::generate::expressions::operand;
use crate::random::generate::variables::Place;
use crate::random::language::{BLITZ, FREE, GW, MICROSOFT, Type};
use crate::random::model::{Block, SUBSCRIPTS, Shape, Storage, Variable, simple};

pub(super) struct Count {
    pub counter: Variable,
    /// Whether the counter was made for this loop.
    pub is_new: bool,
    /// Whether all but its bounds is as a textbook has it: a counter of its own, tested at the top and
    /// stepped at the bottom. Passes rewrite such loops, so there an odd bound tries what they assume.
    pub is_textbook: bool,
    pub is_rising: bool,
    pub start: String,
    pub limit: String,
    pub step: String,
    /// Variables made for the start, the limit and the step, with their values.
    pub declared: Vec<(Variable, String)>,
    /// What comes first: it gives an older variable a value that makes it a useful limit.
    pub preparation: Block,
    /// Whether the counter is sure to pass the limit soon.
    pub is_tame: bool,
    /// What the limit and the step are worked out from.
    sources: Vec<Source>,
}

#[derive(Clone)]
enum Source {
    Place(Place),
    Bounds(Variable),
    /// The record buffer of the random file.
    Buffer,
}

impl Generator {
    /// The parts of a FOR loop or of another.
    pub(super) fn count(&mut self, is_for: bool) -> Option<Count> {
        let is_textbook = self.chance(60);
        let (counter, is_new) = self.counter(is_for, is_textbook)?;
        let (ty, is_rising) = (counter.ty, self.chance(55));
        let is_extreme = self.tastes.has_edges && self.chance(35);
        let length = self.random.i128(0..=3);
        let low = match ty.edges() {
            [least, _] if is_extreme && !is_rising => least + self.random.i128(0..=1),
            [_, greatest] if is_extreme => greatest - length - self.random.i128(0..=1),
            _ => self.pick(&[0, 0, 1, 1, 1, if ty.is_unsigned() { 3 } else { -2 }]),
        };
        // A loop that starts beyond its limit makes no pass.
        let is_reversed = self.chance(15);
        let (first, last) = if is_rising != is_reversed { (low, low + length) } else { (low + length, low) };
        let mut count = Count {
            counter,
            is_new,
            is_textbook,
            is_rising,
            start: self.language.literal(first, ty),
            limit: self.language.literal(last, ty),
            step: String::new(),
            declared: Vec::new(),
            preparation: Block::new(),
            is_tame: is_new && !is_extreme && (is_rising || !ty.is_unsigned()),
            sources: Vec::new(),
        };
        self.note_if(is_extreme, "loop at the edge of its type");
        let disturbed = self.draw_start(&mut count);
        let (start, limit) = (count.start.clone(), count.limit.clone());
        self.draw_limit(&mut count, disturbed);
        let is_far = count.limit != limit && count.declared.is_empty() && start.parse::<u8>().is_ok();
        if is_far && !is_rising && !is_reversed {
            // A falling loop must start above most values, to make any pass.
            count.start = self.random.u8(5..8).to_string();
            count.is_tame = false;
        }
        self.draw_step(&mut count, is_for);
        let is_within = [first, last].iter().all(|&end| SUBSCRIPTS.contains(&(end as i32)));
        count.counter.is_subscript = is_for && count.is_tame && is_within && count.declared.is_empty();
        Some(count)
    }

    fn counter(&mut self, is_for: bool, is_textbook: bool) -> Option<(Variable, bool)> {
        let language = self.language;
        let can_count = |ty: Type| !(is_for && language.is(GW) && ty == Type::Double);
        if is_textbook || self.chance(40) {
            let ty = Some(self.number_type()).filter(|&ty| can_count(ty) && self.chance(70));
            return Some((self.new_variable("i", ty.unwrap_or(language.integer())), true));
        }
        let in_use: Vec<_> = self.routine.loops.iter().filter_map(|open| open.counter.clone()).collect();
        let counter = self.variable(|variable| {
            let is_refused = in_use.contains(&variable.name)
                || variable.storage == Storage::ByReference && language.is(FREE | BLITZ);
            variable.is_scalar_number()
                && !variable.is_fixed
                && can_count(variable.ty)
                && !(is_for && is_refused)
        })?;
        self.note_write(&counter);
        Some((counter, false))
    }

    /// A new variable that holds `value`.
    fn carrier(&mut self, count: &mut Count, stem: &str, value: String) -> Variable {
        let variable = self.new_variable(stem, count.counter.ty);
        count.declared.push((variable.clone(), value));
        variable
    }

    /// Gives a new counter the type of what it will be compared with, so that no conversion hides it.
    fn retype(&mut self, count: &mut Count, ty: Type) {
        if count.is_new && count.declared.is_empty() && !(self.language.is(GW) && ty == Type::Double) {
            count.counter = self.new_variable("i", ty);
            // Numbers drawn for the old type may not fit the new one.
            count.limit = self.random.u8(..4).to_string();
            if !count.start.starts_with(char::is_alphabetic) {
                count.start = self.random.u8(..2).to_string();
            }
            count.is_tame = false;
        }
    }

    /// Gives a variable that working out the start changes.
    fn draw_start(&mut self, count: &mut Count) -> Option<Variable> {
        match self.random.u8(..20) {
            0..=3 => count.start = self.carrier(count, "f", count.start.clone()).name,
            4 | 5 => (count.start, count.is_tame) = (self.fill_any(&["{x}", "{v} MOD 3"]), false),
            6..=12 => {
                let (call, written) = self.function_call_with_writes(false)?;
                self.note("call in a loop's bounds");
                (count.start, count.is_tame) = (call, false);
                // The last store is the likeliest to run.
                return written.last().cloned().inspect(|variable| self.retype(count, variable.ty));
            }
            _ => {}
        }
        None
    }

    fn draw_limit(&mut self, count: &mut Count, disturbed: Option<Variable>) {
        let ty = count.counter.ty;
        if let Some(Variable { name, .. }) = disturbed.filter(|_| self.chance(80)) {
            self.note("start that changes the limit");
            // The start lies just short of the limit, so that the number of passes shows any change.
            count.start += if count.is_rising { " MOD 2" } else { " MOD 2 + 5" };
            count.preparation.push(simple!("{name} = 3"));
            count.limit = name;
            return;
        }
        let (limit, source) = match self.random.u8(..20) {
            0..=11 if !self.fields.is_empty() => {
                self.retype(count, Type::I16);
                (self.field_limit(), Some(Source::Buffer))
            }
            0..=2 if !count.is_new => {
                self.note("limit that uses the counter");
                (format!("{} {} 2", count.counter.name, if count.is_rising { "+" } else { "-" }), None)
            }
            0..=4 => return,
            5 if count.limit.len() < 3 => return count.limit = self.constant(count.limit.clone()),
            5..=11 => {
                let variable = self.carrier(count, "n", count.limit.clone());
                count.limit = variable.name.clone();
                return count.sources.push(Source::Place(variable.into()));
            }
            12 | 13 => {
                let Some(call) = self.function_call(false) else { return };
                self.note("call in a loop's bounds");
                (call, None)
            }
            14 | 15 => match self.variable(|variable| variable.is_list() || !variable.is_number()) {
                Some(array) if array.is_list() && !self.language.is(GW) => {
                    let name = &array.name;
                    let limit = if self.language.is(BLITZ) {
                        format!("{name}.length")
                    } else {
                        format!("UBOUND({name})")
                    };
                    (limit, (array.shape == Shape::Dynamic).then_some(Source::Bounds(array)))
                }
                Some(string) if !string.is_number() => {
                    let place = self.place_in(string);
                    (format!("LEN({})", place.text), Some(Source::Place(place)))
                }
                _ if self.tastes.has_fractions => ("2.5".into(), None),
                _ => (operand(self.varying_number()), None),
            },
            _ => {
                let same_type = self.place(|variable| variable.ty == ty);
                let place = same_type.or_else(|| self.place(Variable::is_number)).unwrap();
                if !place.variable.is_fixed && self.chance(50) {
                    self.note_write(&place.variable);
                    count.preparation.push(simple!("{} = {}", place.text, self.random.u8(2..5)));
                }
                let operation = self.pick(&["", "", "", " - 1", " + 1", " MOD 4"]);
                self.note_if(!operation.is_empty(), "computed limit");
                (format!("{}{operation}", place.text), Some(Source::Place(place)))
            }
        };
        (count.limit, count.is_tame) = (limit, false);
        count.sources.extend(source);
    }

    fn draw_step(&mut self, count: &mut Count, is_for: bool) {
        let ty = count.counter.ty;
        let has_odd_bounds = !count.is_tame;
        let size = match self.random.u8(..20) {
            _ if count.is_textbook && has_odd_bounds && self.chance(60) => "1",
            0 | 1 => "0",
            2..=8 if ty.is_float() => self.pick(&[".5", ".5", "1.5", ".25"]),
            2 if self.tastes.has_fractions && (self.language.is(MICROSOFT) || !is_for) => ".5",
            9..=11 => self.pick(&["2", "3"]),
            _ => "1",
        };
        let is_astray = self.chance(if size == "1" { 3 } else { 25 });
        let sign = if count.is_rising == is_astray && size != "0" { "-" } else { "" };
        count.step = format!("{sign}{size}");
        count.is_tame &= !is_astray && size != "0" && (ty.is_float() || !size.contains('.'));
        self.note_if(size == "0", "zero step");
        self.note_if(size.contains('.'), "fractional step");
        self.note_if(sign == "-", "negative step");
        // BlitzMax's FOR needs a constant.
        let may_vary = !(is_for && self.language.is(BLITZ));
        match self.random.u8(..20) {
            _ if count.is_textbook && has_odd_bounds && self.chance(50) => {}
            0..=6 if !self.language.is(GW) => {
                self.note("CONST step");
                count.step = match self.random.bool() {
                    true => format!("{sign}{}", self.constant(size.into())),
                    false => self.constant(count.step.clone()),
                };
            }
            7..=9 if may_vary && (sign.is_empty() || !ty.is_unsigned()) => {
                self.note("variable step");
                let variable = self.carrier(count, "s", count.step.clone());
                count.step = variable.name.clone();
                count.sources.push(Source::Place(variable.into()));
            }
            10 if may_vary => {
                self.note("variable step");
                (count.step, count.is_tame) = (operand(self.varying_number()), false);
            }
            _ => {}
        }
    }

    /// Sometimes, statements for the body that change what the limit or the step comes from.
    pub(super) fn disturb(&mut self, count: &mut Count) -> Block {
        let source = self.random.choice(&count.sources).cloned();
        let block = match source {
            Some(Source::Buffer) if self.chance(80) => self.change_buffer(),
            Some(Source::Bounds(array)) if self.chance(50) => self.redimension(&array),
            Some(Source::Place(place))
                if !place.variable.is_fixed && self.chance(if count.is_tame { 15 } else { 50 }) =>
            {
                self.change(&place)
            }
            _ => return Block::new(),
        };
        self.note("limit or step that changes");
        count.is_tame = false;
        block
    }
}
