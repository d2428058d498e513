//! The state machine: an enum of states, one `loop { match … }`, and the catching of errors.
//!
//! ```text
//! 10 GOSUB 30: END                loop {
//! 30 PRINT "HI": RETURN     =>        match state {
//!                                         State::Start => { returns.push(State::Line10); state = State::Line30; }
//!                                         State::Line10 => { return; }
//!                                         State::Line30 => { basic.println("HI"); state = returns.pop(); }
//!                                     }
//!                                 }
//! ```

use std::collections::{BTreeMap, HashMap};

use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};
use syn::Ident;

use super::Emitter;
use super::names::{Namespace, camel};
use super::routine::Routine;
use super::statement::Tail;
use super::text::set_aside;
use crate::ir::{Label, MAIN, Machine, Node, Procedure, Resume, State, Stmt, StmtKind, Visit, machine_of};

/// What the machine being emitted calls its parts.
#[derive(Clone)]
pub(super) struct MachineNames {
    kind: Ident,
    state: Ident,
    /// The stack of GOSUB, if there is one.
    pub returns: Option<Ident>,
    /// The state in which the last trapped error was raised.
    failed: Ident,
    /// What leaves the routine, if a plain `return` does not.
    pub exit: Option<TokenStream>,
    is_in_parts: bool,
}

/// rustc takes minutes over one function of thousands of states.
const MOST_STATES_TOGETHER: usize = 600;
const STATES_IN_PART: usize = 100;

fn is_in_parts(procedure: &Procedure, machine: &Machine) -> bool {
    let gives_nothing = machine.traps || procedure.result.is_none() && !procedure.diverges;
    machine.states.len() > MOST_STATES_TOGETHER && gives_nothing
}

fn has(machine: &Machine, wanted: impl Fn(&StmtKind) -> bool) -> bool {
    machine
        .states
        .iter()
        .any(|state| state.body.any(|node| matches!(node, Node::Stmt(Stmt { kind, .. }) if wanted(kind))))
}

/// What every routine that traps errors needs to know of the main routine.
pub(super) struct Handler {
    /// The state that it starts at.
    state: Option<Ident>,
    /// Whether it has a RESUME, and a RESUME NEXT.
    retries: bool,
    skips: bool,
}

impl Emitter<'_> {
    fn handler(&self) -> &Handler {
        self.handler.get_or_init(|| {
            let main = machine_of(&self.program[MAIN].body);
            let uses = |wanted| {
                main.is_some_and(|main| {
                    has(main, |kind| matches!(kind, StmtKind::Resume(resume) if *resume == wanted))
                })
            };
            let state = main
                .zip(self.program.handler)
                .and_then(|(main, label)| self.state_names(main).remove(&label));
            Handler { state, retries: uses(Resume::Retry), skips: uses(Resume::Next) }
        })
    }

    /// Each state is named after its label, or else its line.
    fn state_names(&self, machine: &Machine) -> HashMap<Label, Ident> {
        let (mut namespace, mut counts) = (Namespace::default(), HashMap::<String, usize>::new());
        let mut states: Vec<&State> = machine.states.iter().collect();
        states.sort_by_key(|state| self.program[state.label].is_empty());
        let name = |state: &State| {
            let line = || {
                if self.program.target.counts_line_numbers {
                    state.origin.number
                } else {
                    self.sources.line_of(state.origin.span)
                }
            };
            let base = match &*self.program[state.label] {
                "" => format!("Line{}", line()),
                label => camel(label, "Line"),
            };
            let count = counts.entry(base.clone()).and_modify(|count| *count += 1).or_insert(1);
            (
                state.label,
                namespace.claim(&if *count == 1 { base } else { format!("{base}Part{count}") }, "Label"),
            )
        };
        states.into_iter().map(name).collect()
    }
}

impl Routine<'_> {
    fn is_reentrant_main(&self) -> bool {
        self.id == MAIN && self.emitter.reenters_main
    }

    fn begin_machine(&mut self, machine: &Machine) -> MachineNames {
        self.states = self.emitter.state_names(machine);
        let is_in_parts = is_in_parts(&self.program[self.id], machine);
        let names = MachineNames {
            kind: format_ident!("{}", if self.is_reentrant_main() { "ModuleState" } else { "State" }),
            state: self.fresh("state"),
            returns: has(machine, |kind| matches!(kind, StmtKind::PushReturn(_) | StmtKind::Return(_)))
                .then(|| self.fresh("returns")),
            failed: self.fresh("failed"),
            exit: match self.is_reentrant_main() {
                true => Some(quote!(basic.end();)),
                false => is_in_parts.then(|| quote!(return Some(());)),
            },
            is_in_parts,
        };
        self.machine = Some(names.clone());
        names
    }

    fn state(&self, label: Label) -> TokenStream {
        let (kind, name) = (self.machine.as_ref().map(|names| &names.kind), &self.states[&label]);
        quote!(#kind::#name)
    }

    pub fn machine(&mut self, machine: &Machine) -> TokenStream {
        let names = self.begin_machine(machine);
        let (items, start, state) =
            (self.state_items(machine, &names), self.state(machine.states[0].label), &names.state);
        let items: Vec<_> =
            items.into_iter().map(|item| if names.is_in_parts { self.aside(item) } else { item }).collect();
        let run = self.run(machine, &names);
        quote!(#(#items)* let mut #state = #start; #run)
    }

    /// The main routine as a function that a procedure calls again, to run the handler of its error.
    pub fn reentrant_main(mut self, machine: &Machine, make_shared: Option<TokenStream>) -> Vec<TokenStream> {
        let names = self.begin_machine(machine);
        let (start, state, variables) = (self.state(machine.states[0].label), &names.state, self.variables());
        let parameter = self.shared_parameter();
        let argument = parameter.as_ref().map(|_| quote!(shared));
        let mut items = self.state_items(machine, &names);
        let run = self.run(machine, &names);
        let lent = parameter.as_ref().filter(|_| make_shared.is_none());
        items.push(
            quote!(fn program(basic: &Basic, #lent) { #make_shared module(basic, #start, #argument); }),
        );
        items.append(&mut self.asides);
        let allow = &self.lints;
        items.push(quote! {
            #allow
            /// The code outside procedures. A procedure that fails calls it again, to run the handler.
            fn module(basic: &Basic, mut #state: ModuleState, #parameter) -> Resume { #variables #run }
        });
        items
    }

    /// Runs the handler, from a procedure.
    pub fn call_of_module(&self) -> TokenStream {
        let handler = &self.emitter.handler().state;
        let shared = self.program[MAIN].effects.uses_shared().then(|| quote!(shared));
        quote!(module(basic, ModuleState::#handler, #shared))
    }

    /// Which of RESUME and RESUME NEXT can send control back into this routine.
    fn resumes(&self) -> (bool, bool) {
        let Handler { retries, skips, .. } = *self.emitter.handler();
        (retries || self.id != MAIN, skips || self.id != MAIN)
    }

    fn state_items(&self, machine: &Machine, names: &MachineNames) -> Vec<TokenStream> {
        let (kind, variants) = (&names.kind, machine.states.iter().map(|state| &self.states[&state.label]));
        let mut items = vec![quote!(#[derive(Clone, Copy)] enum #kind { #(#variants),* })];
        if !machine.traps {
            return items;
        }
        let failing = || {
            machine
                .states
                .iter()
                .filter_map(|state| Some((&self.states[&state.label], state, state.resumes?)))
        };
        let mut by_line: BTreeMap<u32, Vec<&Ident>> = BTreeMap::new();
        failing()
            .filter(|(_, state, _)| state.origin.number != 0)
            .for_each(|(name, state, _)| by_line.entry(state.origin.number).or_default().push(name));
        let lines = by_line.iter().map(|(&line, names)| {
            let line = Literal::u32_unsuffixed(line);
            quote!(#(Self::#names)|* => #line,)
        });
        let table = |name: Ident, doc: &str, pick: fn((Label, Label)) -> Label| {
            let arms = failing().filter(|&(_, state, resumes)| pick(resumes) != state.label).map(
                |(from, _, resumes)| {
                    let to = &self.states[&pick(resumes)];
                    quote!(Self::#from => Self::#to,)
                },
            );
            let body = lookup(arms.collect(), quote!(self));
            quote!(#[doc = #doc] fn #name(self) -> Self { #body })
        };
        let line = lookup(lines.collect(), quote!(0));
        let (retries, skips) = self.resumes();
        let retry = retries.then(|| table(format_ident!("retry"), " Where RESUME goes.", |(retry, _)| retry));
        let next = skips.then(|| table(format_ident!("next"), " Where RESUME NEXT goes.", |(_, next)| next));
        items.push(quote! {
            impl #kind {
                /// What ERL gives.
                fn line(self) -> u32 { #line }
                #retry
                #next
            }
        });
        items
    }

    fn dispatch(&mut self, states: &[State], state: &Ident, others: Option<TokenStream>) -> TokenStream {
        self.labelled(None, true, "dispatch".into(), |routine| {
            let arm = |piece: &State| {
                let (pattern, body) =
                    (routine.state(piece.label), routine.sequence(&piece.body, Tail::State));
                quote!(#pattern => { #body })
            };
            let arms: Vec<_> = states.iter().map(arm).collect();
            quote!(loop { match #state { #(#arms)* #others } })
        })
    }

    /// Prints `code` apart from its function, which saves memory, and gives the marker that stands for it there.
    fn aside(&mut self, code: TokenStream) -> TokenStream {
        if !self.emitter.has_comments() || self.emitter.is_method(self.id) {
            return code;
        }
        let (item, marker) = set_aside(code);
        self.asides.push(item);
        marker
    }

    /// Each part is a closure, which gives `None` when the next state is in another part.
    fn dispatch_in_parts(&mut self, states: &[State], state: &Ident) -> TokenStream {
        let (last, outcome) = (states.len().div_ceil(STATES_IN_PART) - 1, self.fresh("outcome"));
        let parts = states.chunks(STATES_IN_PART).enumerate().map(|(index, part)| {
            let (number, run) = (
                Literal::usize_unsuffixed(index),
                self.dispatch(part, state, Some(quote!(_ => return None,))),
            );
            let run = self.aside(run);
            let pattern = if index == last { quote!(_) } else { quote!(#number) };
            quote!(#pattern => basic2rs_runtime::control::apart(|| { #run }),)
        });
        let size = Literal::usize_unsuffixed(STATES_IN_PART);
        quote! {
            loop {
                let #outcome = match #state as usize / #size { #(#parts)* };
                if let Some(#outcome) = #outcome {
                    return #outcome;
                }
            }
        }
    }

    fn run(&mut self, machine: &Machine, names: &MachineNames) -> TokenStream {
        let MachineNames { kind, state, failed, .. } = names;
        let returns =
            names.returns.as_ref().map(|returns| quote!(let mut #returns = Returns::<#kind>::default();));
        let dispatch = match names.is_in_parts {
            true => self.dispatch_in_parts(&machine.states, state),
            false => self.dispatch(&machine.states, state, None),
        };
        let Some(handler) = self.program.handler.filter(|_| machine.traps) else {
            return quote!(#returns #dispatch);
        };
        let (declare, done, recover) = if self.is_reentrant_main() {
            let handler = self.state(handler);
            (
                quote!(let mut #failed = None::<#kind>;),
                quote!(Trapped::Done(resume) => return resume),
                quote!(#failed = Some(#state); #state = #handler;),
            )
        } else if self.id == MAIN {
            let (handler, remembers) = (self.state(handler), self.resumes() != (false, false));
            let (declare, remember) =
                remembers.then(|| (quote!(let mut #failed = #state;), quote!(#failed = #state;))).unzip();
            (quote!(#declare), quote!(Trapped::Done(()) => break), quote!(#remember #state = #handler;))
        } else {
            let call = self.call_of_module();
            let recover = quote! {
                #state = match #call {
                    Resume::Retry => #state.retry(),
                    Resume::Next => #state.next(),
                };
            };
            (TokenStream::new(), quote!(Trapped::Done(()) => break), recover)
        };
        let target = self.fresh("target");
        quote! {
            #returns
            #declare
            loop {
                match basic.trap(|| #dispatch) {
                    #done,
                    Trapped::Error => {
                        basic.set_erl(#state.line());
                        #recover
                    }
                    Trapped::Transfer(#target) => #state = #target,
                }
            }
        }
    }

    /// The statements that only a machine has.
    pub fn change_state(&mut self, kind: &StmtKind) -> TokenStream {
        let Some(MachineNames { state, returns, failed, is_in_parts, .. }) = self.machine.clone() else {
            unreachable!("a jump outside a machine")
        };
        let go_to = |label: Label| {
            let target = self.state(label);
            quote!(#state = #target;)
        };
        match *kind {
            StmtKind::GoTo(label) => go_to(label),
            StmtKind::PushReturn(label) => {
                let back = self.state(label);
                quote!(#returns.push(#back);)
            }
            StmtKind::Return(None) => quote!(#state = #returns.pop();),
            StmtKind::Return(Some(label)) => {
                let jump = go_to(label);
                quote!(#returns.pop(); #jump)
            }
            StmtKind::Resume(Resume::At(label)) if self.is_reentrant_main() => {
                let (target, jump) = (self.state(label), go_to(label));
                quote!(if #failed.take().is_none() { basic.transfer(#target); } #jump)
            }
            StmtKind::Resume(Resume::At(label)) => go_to(label),
            StmtKind::Resume(resume) => {
                let (method, variant) = if resume == Resume::Next {
                    (quote!(next), quote!(Next))
                } else {
                    (quote!(retry), quote!(Retry))
                };
                let outcome =
                    if is_in_parts { quote!(Some(Resume::#variant)) } else { quote!(Resume::#variant) };
                let in_procedure = self
                    .is_reentrant_main()
                    .then(|| quote!(let Some(#failed) = #failed.take() else { return #outcome };));
                quote!(#in_procedure #state = #failed.#method();)
            }
            _ => unreachable!("the flow stage left {kind:?}"),
        }
    }
}

/// A `match` on the state, unless there is only `otherwise` to give.
fn lookup(arms: TokenStream, otherwise: TokenStream) -> TokenStream {
    if arms.is_empty() { otherwise } else { quote!(match self { #arms _ => #otherwise }) }
}
