//! The statements that draw.

use super::Checker;
use crate::frontend::common::{Builder, CheckResult, Code};
use crate::frontend::microsoft::syntax::{self, Circle, Graphics, Point, PutAction, Reference, Shape};
use crate::ir::{Argument, Expr, Function, Type};

fn relative(offsets: Vec<Argument>) -> Argument {
    Argument::Exact(Expr::runtime(Function::pure("Step"), offsets, Type::Runtime("Step")))
}

impl Checker<'_> {
    pub(super) fn graphics(&mut self, graphics: &Graphics) -> CheckResult {
        let (name, arguments) = match graphics {
            Graphics::Pset { is_preset, point, colour } => {
                (if *is_preset { "preset" } else { "pset" }, vec![self.point(point)?, self.colour(colour)?])
            }
            Graphics::Line { from, to, colour, shape, style } => {
                let zero = Argument::Count(Expr::whole(0, Type::INTEGER));
                let from = from.as_ref().map_or(Ok(relative(vec![zero; 2])), |from| self.point(from))?;
                let mut arguments = vec![from, self.point(to)?, self.colour(colour)?];
                match style {
                    Some(style) if *shape == Shape::FilledBox => self.evaluate_for_effect(style)?,
                    Some(style) => arguments.push(self.any_number(style)?),
                    None => {}
                }
                let name = match (shape, style) {
                    (Shape::Line, None) => "line",
                    (Shape::Line, Some(_)) => "dashed_line",
                    (Shape::Box, None) => "rectangle",
                    (Shape::Box, Some(_)) => "dashed_rectangle",
                    (Shape::FilledBox, _) => "fill_rectangle",
                };
                (name, arguments)
            }
            Graphics::Circle(circle) => self.circle(circle)?,
            Graphics::Paint { start, fill, border, background } => {
                self.paint(start, fill, border, background)?
            }
            Graphics::View { area, fill, border } => {
                let [from, to] = self.corners(&area.corners)?;
                let arguments = vec![from, to, self.colour(fill)?, self.colour(border)?];
                (if area.is_screen { "view_screen" } else { "view" }, arguments)
            }
            Graphics::ResetView => ("reset_view", Vec::new()),
            Graphics::Window(area) => {
                (if area.is_screen { "window_screen" } else { "window" }, self.corners(&area.corners)?.into())
            }
            Graphics::ResetWindow => ("reset_window", Vec::new()),
            Graphics::Get { corners, array } => {
                let ([from, to], (array, offset)) = (self.corners(corners)?, self.array_from(array)?);
                ("get_image", vec![from, to, Argument::Mutable(array), offset])
            }
            Graphics::Put { corner, array, action } => {
                let (corner, (array, offset)) = (self.point(corner)?, self.array_from(array)?);
                ("put_image", vec![corner, Argument::Borrow(array), offset, put_action(*action)])
            }
            Graphics::PaletteUsing(array) => ("palette_using", self.palette(array)?),
        };
        self.perform(Function::of_basic(name), arguments);
        Ok(())
    }

    fn point(&mut self, point: &Point) -> CheckResult<Argument> {
        let members = vec![self.any_number(&point.x)?, self.any_number(&point.y)?];
        Ok(if point.is_step { relative(members) } else { Argument::Tuple(members) })
    }

    fn corners(&mut self, [from, to]: &[Point; 2]) -> CheckResult<[Argument; 2]> {
        Ok([self.point(from)?, self.point(to)?])
    }

    fn colour(&mut self, colour: &Option<syntax::Expr>) -> CheckResult<Argument> {
        self.optional(colour, &Type::INTEGER)
    }

    fn circle(&mut self, circle: &Circle) -> CheckResult<(&'static str, Vec<Argument>)> {
        let mut arguments = vec![
            self.point(&circle.centre)?,
            Argument::Exact(self.typed(&circle.radius, &Type::Single)?),
            self.colour(&circle.colour)?,
        ];
        let shape = [&circle.start, &circle.end, &circle.aspect];
        if shape.iter().all(|value| value.is_none()) {
            return Ok(("circle", arguments));
        }
        for value in shape {
            arguments.push(self.optional(value, &Type::Single)?);
        }
        Ok(("arc", arguments))
    }

    fn paint(
        &mut self,
        start: &Point,
        fill: &Option<syntax::Expr>,
        border: &Option<syntax::Expr>,
        background: &Option<syntax::Expr>,
    ) -> CheckResult<(&'static str, Vec<Argument>)> {
        let start = self.point(start)?;
        let (name, fill) = match fill {
            None => ("paint", Argument::Optional(None)),
            Some(fill) => match self.expression(fill)? {
                tile if tile.ty.is_string() => {
                    ("paint_tile", Argument::Exact(self.convert(tile, &Type::String, fill.span)?))
                }
                colour => {
                    ("paint", Argument::Optional(Some(self.convert(colour, &Type::INTEGER, fill.span)?)))
                }
            },
        };
        let border = self.colour(border)?;
        match background {
            Some(background) if name == "paint" => {
                return Err(Code::TypeMismatch
                    .at(background.span, "only a tile, which is a string, has a background"));
            }
            Some(background) => self.evaluate_for_effect(background)?,
            None => {}
        }
        Ok((name, vec![start, fill, border]))
    }

    fn palette(&mut self, colours: &Reference) -> CheckResult<Vec<Argument>> {
        let (array, offset) = self.array_from(colours)?;
        let size = match self.program.type_of(&array).element() {
            Type::Int(int) if matches!(int.bits, 16 | 32) => Expr::long(int.bits / 8),
            _ => return Err(Code::TypeMismatch.at(colours.span, "the colours must be INTEGER or LONG")),
        };
        Ok(vec![Argument::Borrow(array), offset, Argument::Exact(size)])
    }
}

fn put_action(action: PutAction) -> Argument {
    let path = match action {
        PutAction::Pset => "PutAction::Pset",
        PutAction::Preset => "PutAction::Preset",
        PutAction::And => "PutAction::And",
        PutAction::Or => "PutAction::Or",
        PutAction::Xor => "PutAction::Xor",
    };
    Argument::Exact(Expr::runtime(Function::path(path), [], Type::Runtime("PutAction")))
}
