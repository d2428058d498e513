//! What only GW-BASIC and QBasic have here: FIELD variables, error handlers and event traps.

use super::Generator;
use super::routines::Context;
use crate::random::language::{QUICK, Type};
use crate::random::model::{Block, Label, Statement, Storage, Variable, simple};

/// What the first field holds in each record at first. Their lengths and values differ.
const RECORDS: [&str; 3] = ["1", "004", "00002"];

impl Generator {
    /// Opens and fills a file whose buffer is two shared variables.
    pub(super) fn random_file(&mut self) -> Block {
        let [text, number] =
            [(); 2].map(|()| Variable { storage: Storage::Shared, ..self.new_variable("b", Type::String) });
        let mut block = vec![
            simple!("OPEN \"R.DAT\" FOR RANDOM AS #1 LEN = 8"),
            simple!("FIELD #1, 6 AS {}, 2 AS {}", text.name, number.name),
        ];
        for (record, value) in (1..).zip(RECORDS) {
            let (text, number) = (&text.name, &number.name);
            block
                .push(simple!("LSET {text} = \"{value}\": LSET {number} = MKI$({record}): PUT #1, {record}"));
        }
        // An ordinary assignment takes a variable out of the buffer, which few programs mean to do.
        let is_fixed = self.chance(70);
        self.visible.push(Variable { is_fixed, ..text.clone() });
        self.fields = vec![text, number];
        self.program.variables.extend(self.fields.clone());
        block
    }

    pub(super) fn field_limit(&mut self) -> String {
        self.note("limit from a FIELD variable");
        let (text, number) = (self.fields[0].name.clone(), self.fields[1].name.clone());
        match self.random.u8(..5) {
            0 | 1 if self.language.is(QUICK) => format!("LEN(RTRIM$({text}))"),
            0..=2 => format!("INSTR({text}, \" \")"),
            3 => format!("VAL({text})"),
            _ => format!("CVI({number})"),
        }
    }

    pub(super) fn change_buffer(&mut self) -> Block {
        let (text, number) = (self.fields[0].name.clone(), self.fields[1].name.clone());
        vec![match self.random.u8(..6) {
            0 => simple!("{} {text} = \"{}\"", self.pick(&["LSET", "RSET"]), self.pick(&RECORDS)),
            1 => simple!("LSET {number} = MKI$({})", self.subscript()),
            _ => simple!("GET #1, {}", self.fill("{k}")),
        }]
    }

    pub(super) fn use_random_file(&mut self) -> Option<Block> {
        let [text, number] = &self.fields.clone()[..] else { return None };
        let mut block = self.change_buffer();
        block.push(match self.random.bool() {
            true => simple!("PUT #1, {}", self.fill("{k}")),
            false => self.print(&[text.name.clone(), format!("CVI({})", number.name)]),
        });
        Some(block)
    }

    /// What a handler does besides its own work.
    fn handler_body(&mut self) -> Block {
        // An error in a handler would not be caught.
        let (was_guarded, budget) = (std::mem::take(&mut self.is_guarded), self.random.usize(..=1));
        let (body, _) = self.inside(Context::default(), budget, Self::rest_of_routine);
        self.is_guarded = was_guarded;
        body
    }

    /// Adds a handler, which may go on at `resumption`. Gives the statement that sets it.
    pub(super) fn error_handler(&mut self, resumption: Label) -> Statement {
        let (label, errors) = (self.label(), self.new_variable("errors", Type::I16).name);
        let mut handler = vec![
            Statement::Label(label),
            self.update(&errors, "+", "1"),
            simple!("PRINT \"error\"; ERR; ERL"),
            Statement::when(format!("{errors} > 12"), vec![simple!("END")]),
        ];
        handler.extend(self.handler_body());
        if self.chance(40) {
            self.note("RESUME again");
            handler.push(Statement::when(format!("{errors} MOD 3 = 1"), vec![simple!("RESUME")]));
        }
        if self.chance(40) {
            self.note("RESUME at a label");
            let condition = format!("{errors} > {}", self.random.u8(..4));
            handler.push(Statement::when(condition, vec![simple!("RESUME {resumption}")]));
        }
        handler.push(simple!("RESUME NEXT"));
        self.program.tail.extend(handler);
        simple!("ON ERROR GOTO {label}")
    }

    pub(super) fn control_errors(&mut self) -> Option<Block> {
        if !self.is_guarded {
            return None;
        }
        Some(vec![match self.random.u8(..10) {
            0 if self.routine.calls > 2 => simple!("ON ERROR GOTO 0"),
            0..=4 => simple!("ERROR {}", self.random.u8(5..10)),
            _ => Statement::when(self.condition(), vec![simple!("ERROR {}", self.random.u8(5..10))]),
        }])
    }

    /// Adds a timer's handler, and gives the statements that start it. On the virtual clock, which
    /// moves as the program prints, it interrupts after every few PRINTs.
    pub(super) fn event_handler(&mut self) -> Block {
        let (label, ticks) = (self.label(), self.new_variable("ticks", Type::I16).name);
        let mut handler =
            vec![Statement::Label(label), self.update(&ticks, "+", "1"), simple!("PRINT \"tick\"")];
        // Nothing in the handler may start the timer again.
        self.tastes.has_events = false;
        handler.extend(self.handler_body());
        self.tastes.has_events = true;
        if let Some(place) = self.target(Variable::is_scalar_number) {
            handler.push(self.update(&place.text, "+", "1"));
        }
        handler
            .extend([Statement::when(format!("{ticks} > 5"), vec![simple!("TIMER OFF")]), simple!("RETURN")]);
        self.program.tail.extend(handler);
        vec![
            simple!("ON TIMER({}) GOSUB {label}", self.pick(&[".00012", ".00022", ".00042"])),
            simple!("TIMER ON"),
        ]
    }

    pub(super) fn control_events(&mut self) -> Option<Block> {
        self.tastes.has_events.then(|| vec![simple!("TIMER {}", self.pick(&["ON", "ON", "STOP", "OFF"]))])
    }
}
