//! The statements that draw.

use super::{Expr, Reference};

/// `(x, y)` or `STEP(x, y)`.
#[derive(Clone, Debug)]
pub(crate) struct Point {
    pub is_step: bool,
    pub x: Expr,
    pub y: Expr,
}

/// `[SCREEN] (x1, y1)-(x2, y2)`, in VIEW and WINDOW.
#[derive(Clone, Debug)]
pub(crate) struct Area {
    pub is_screen: bool,
    pub corners: [Point; 2],
}

/// What LINE draws.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Shape {
    #[default]
    Line,
    Box,
    FilledBox,
}

/// How PUT combines an image with the screen.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum PutAction {
    Pset,
    Preset,
    And,
    Or,
    Xor,
}

#[derive(Clone, Debug)]
pub(crate) enum Graphics {
    Pset {
        is_preset: bool,
        point: Point,
        colour: Option<Expr>,
    },
    Line {
        from: Option<Point>,
        to: Point,
        colour: Option<Expr>,
        shape: Shape,
        style: Option<Expr>,
    },
    Circle(Circle),
    /// `fill` is a colour or a tile.
    Paint {
        start: Point,
        fill: Option<Expr>,
        border: Option<Expr>,
        background: Option<Expr>,
    },
    View {
        area: Area,
        fill: Option<Expr>,
        border: Option<Expr>,
    },
    ResetView,
    Window(Area),
    ResetWindow,
    Get {
        corners: [Point; 2],
        array: Reference,
    },
    Put {
        corner: Point,
        array: Reference,
        action: PutAction,
    },
    PaletteUsing(Reference),
}

#[derive(Clone, Debug)]
pub(crate) struct Circle {
    pub centre: Point,
    pub radius: Expr,
    pub colour: Option<Expr>,
    pub start: Option<Expr>,
    pub end: Option<Expr>,
    pub aspect: Option<Expr>,
}
