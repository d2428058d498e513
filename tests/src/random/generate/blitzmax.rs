//! What only BlitzMax has here: references to objects, exceptions and `EachIn`.

use super::Generator;
use crate::random::model::{Block, Shape, Statement, simple};

impl Generator {
    pub(super) fn change_object(&mut self) -> Option<Block> {
        let (first, second) = (self.record()?, self.record()?);
        Some(vec![match self.random.u8(..5) {
            0 | 1 => simple!("{first} = New {}", self.pick(&["Pair", "Wider", "Wider"])),
            2 => simple!("{first}.link = {second}"),
            3 => Statement::when(format!("{first}.link <> Null"), vec![simple!("{second} = {first}.link")]),
            _ => Statement::when(format!("Wider({first})"), self.block()),
        }])
    }

    pub(super) fn throw(&mut self) -> Option<Block> {
        if !self.is_guarded {
            return None;
        }
        let thrown = if self.chance(30) { self.record() } else { None };
        let thrown = thrown.unwrap_or_else(|| format!("\"thrown {}\"", self.next_serial()));
        Some(vec![Statement::when(self.condition(), vec![simple!("Throw {thrown}")])])
    }

    pub(super) fn try_block(&mut self) -> Option<Block> {
        let was_guarded = std::mem::replace(&mut self.is_guarded, true);
        let body = [self.block(), self.throw()?, self.block()].concat();
        self.is_guarded = was_guarded;
        Some(vec![self.try_around(body)])
    }

    pub(super) fn try_around(&mut self, body: Block) -> Statement {
        let mut parts = vec![("Try".into(), body)];
        if self.chance(60) {
            let name = format!("e{}", self.next_serial());
            parts.push((
                format!("Catch {name}:String"),
                [vec![simple!("Print {name}")], self.block()].concat(),
            ));
        }
        parts.push((format!("Catch e{}:Object", self.next_serial()), vec![self.print_tag()]));
        Statement::Compound(parts, "End Try")
    }

    /// A loop over an array, or over a list of objects.
    pub(super) fn each_in(&mut self) -> Option<Block> {
        let source = self.variable(|variable| variable.is_list() || variable.has_fields())?;
        let mut element = self.new_variable("e", source.ty);
        let (mut block, mut collection) = (Block::new(), source.name.clone());
        let mut ty = self.language.type_name(source.ty);
        if source.has_fields() {
            // A loop over `Wider`s passes over the other objects.
            (ty, element.shape) = (self.pick(&["Pair", "Pair", "Wider"]), Shape::Record);
        }
        if source.shape == Shape::Record {
            collection = format!("list{}", self.next_serial());
            block.push(simple!("Local {collection}:TList = New TList"));
            for member in [source.name, "New Wider".into(), self.record()?] {
                block.push(simple!("{collection}.AddLast({member})"));
            }
        }
        let (heading, typed) = match ty {
            "Wider" => {
                let wider = format!("w{}", self.next_serial());
                let typed = simple!("Local {}:Pair = {wider}", element.name);
                (format!("For Local {wider}:Wider = EachIn {collection}"), Some(typed))
            }
            _ => (format!("For Local {}:{ty} = EachIn {collection}", element.name), None),
        };
        self.open_loop("FOR", None);
        let body = self.scoped(|generator| {
            generator.visible.push(element.clone());
            let place = generator.place_in(element);
            [Vec::from_iter(typed), vec![generator.print(&[place.text])], generator.block()].concat()
        });
        block.extend(self.close_loop(body, |body| vec![Statement::Compound(vec![(heading, body)], "Next")]));
        Some(block)
    }
}
