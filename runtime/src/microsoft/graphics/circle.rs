//! CIRCLE.
//!
//! Each pixel of a curve has a rank that grows anticlockwise from three o'clock. An arc is the
//! pixels whose rank lies between those of its ends.

use std::f64::consts::{FRAC_1_SQRT_2, FRAC_PI_4, TAU};

use super::canvas::Canvas;
use super::{Coordinates, Pixel, Point, SOLID};
use crate::core::error::{Code, Fallible};
use crate::devices::pen::whole;
use crate::program::Basic;

/// Two pi, as a SINGLE has it.
const WIDEST_ANGLE: f64 = 6.283186;
/// More than the ranks that one octant or quadrant has.
const SECTOR: i64 = 1 << 40;

/// Where an angle meets the curve: the rank, and the offset from the centre with y upwards.
type End = (i64, Pixel);

struct Curve {
    centre: Pixel,
    first: i64,
    last: i64,
}

/// The eighth of a circle from three o'clock, as pairs of x and y. GW-BASIC's turns inwards a little sooner.
fn octant(radius: i32, is_gw: bool) -> impl Iterator<Item = Pixel> {
    let steps = std::iter::successors(Some((radius, 0, 1 - radius)), move |&(x, y, error)| {
        Some(if error < 0 {
            (x, y + 1, error + 2 * y + 3)
        } else {
            (x - 1, y + 1, error + 2 * (y - x) + 5 + i32::from(is_gw))
        })
    });
    steps.map(|(x, y, _)| (x, y))
}

fn in_quadrant(quadrant: i64, (x, y): Pixel) -> Pixel {
    [(x, y), (-x, y), (-x, -y), (x, -y)][quadrant as usize % 4]
}

fn in_octant(octant: i64, (x, y): Pixel) -> Pixel {
    in_quadrant(octant / 2, if matches!(octant % 4, 1 | 2) { (y, x) } else { (x, y) })
}

/// Every other sector is a mirror image, and so is traced backwards.
fn rank(sector: i64, progress: i64) -> i64 {
    sector * SECTOR + if sector % 2 == 0 { progress } else { -progress }
}

/// The octant that `angle` is in, and how far from the nearer axis that is on a circle.
fn locate(angle: f64, radius: i32) -> (i64, i32) {
    let octant = ((angle / FRAC_PI_4).ceil() as i64 - 1).clamp(0, 7);
    (octant, (f64::from(radius) * angle.sin().abs().min(angle.cos().abs())).round_ties_even() as i32)
}

impl Canvas<'_> {
    fn plot_on(&mut self, curve: &Curve, (rank, (x, y)): End) {
        let (is_after, is_before) = (rank >= curve.first, rank <= curve.last);
        if if curve.first <= curve.last { is_after && is_before } else { is_after || is_before } {
            self.plot((curve.centre.0 + x, curve.centre.1 - y));
        }
    }

    /// Draws `points` between the two angles, and a radius to the end of each that is negative.
    fn trace(
        &mut self,
        angles: [Option<f64>; 2],
        end: impl Fn(f64) -> End,
        points: impl Iterator<Item = End>,
    ) {
        let (centre, ends) = (self.pen.last, angles.map(|angle| angle.map(|angle| end(angle.abs()))));
        let (first, last) = (ends[0].map_or(i64::MIN, |end| end.0), ends[1].map_or(i64::MAX, |end| end.0));
        let curve = Curve { centre, first, last };
        points.for_each(|point| self.plot_on(&curve, point));
        for (angle, end) in angles.into_iter().zip(ends) {
            if let Some((_, (x, y))) = end.filter(|_| angle.is_some_and(|angle| angle < 0.0)) {
                self.line(centre, (centre.0 + x, centre.1 - y), SOLID);
            }
        }
    }

    /// QBasic traces a circle, and squeezes one axis by a factor that has eight bits.
    fn squeezed_circle(&mut self, radius: i32, aspect: f64, angles: [Option<f64>; 2]) {
        let factor = (256.0 * aspect.min(aspect.recip())) as i32;
        let squeeze = |length: i32| length.signum() * ((length.abs() * factor + 128) / 256);
        let steps = (f64::from(radius) * FRAC_1_SQRT_2).round_ties_even() as i64;
        let point = |sector: i64, offset: Pixel| {
            let (x, y) = in_octant(sector, offset);
            let rank =
                (sector + 1) / 2 * 2 * steps + i64::from(if sector % 2 == 0 { offset.1 } else { -offset.1 });
            (rank, if aspect < 1.0 { (x, squeeze(y)) } else { (squeeze(x), y) })
        };
        let end = |angle: f64| {
            let (sector, step) = locate(angle, radius);
            let (rank, offset) = point(sector, octant(radius, false).nth(step as usize).unwrap_or_default());
            (if angle >= TAU { i64::MAX } else { rank }, offset)
        };
        let count = octant(radius, false).take_while(|(x, y)| x > y).count() + 1;
        let points =
            octant(radius, false).take(count).flat_map(|offset| (0..8).map(move |sector| (sector, offset)));
        self.trace(angles, end, points.map(|(sector, offset)| point(sector, offset)));
    }

    fn round_circle(&mut self, radius: i32, angles: [Option<f64>; 2]) {
        let point = |sector: i64, offset: Pixel| (rank(sector, offset.1.into()), in_octant(sector, offset));
        let end = |angle: f64| {
            let (sector, step) = locate(angle, radius);
            point(sector, octant(radius, true).nth(step as usize).unwrap_or_default())
        };
        let points = octant(radius, true).take_while(|(x, y)| x >= y);
        self.trace(angles, end, points.flat_map(|offset| (0..8).map(move |sector| point(sector, offset))));
    }

    /// Each step goes up, left or both, whichever keeps nearest to the true ellipse.
    fn ellipse(&mut self, across: i32, up: i32, angles: [Option<f64>; 2]) {
        let point = |sector: i64, (x, y): Pixel| {
            (rank(sector, (i64::from(y) << 16) - i64::from(x)), in_quadrant(sector, (x, y)))
        };
        let end = |angle: f64| {
            let length = |radius: i32, part: f64| (f64::from(radius) * part).round_ties_even().abs() as i32;
            point(locate(angle, 0).0 / 2, (length(across, angle.cos()), length(up, angle.sin())))
        };
        let (a, b) = (i128::from(across).pow(2), i128::from(up).pow(2));
        let miss = |x: i32, y: i32| b * i128::from(x).pow(2) + a * i128::from(y).pow(2) - a * b;
        let step = |&(x, y): &Pixel| {
            let diagonal = miss(x - 1, y + 1);
            let rises = diagonal + miss(x - 1, y) <= 0;
            let next = (x - i32::from(diagonal + miss(x, y + 1) >= 0 || !rises), y + i32::from(rises));
            (next.0 >= 0).then_some(next)
        };
        let mut quarter: Vec<Pixel> = std::iter::successors(Some((across, 0)), step).collect();
        // A narrow ellipse reaches its axis before its tip.
        let reached = quarter.last().map_or(0, |last| last.1);
        quarter.extend((reached + 1..up).map(|y| (0, y)));
        self.trace(
            angles,
            end,
            quarter.into_iter().flat_map(|offset| (0..4).map(move |sector| point(sector, offset))),
        );
    }

    fn circle(&mut self, radius: f64, angles: [Option<f64>; 2], aspect: f64) -> Fallible {
        if angles.iter().flatten().any(|angle| angle.abs() > WIDEST_ANGLE) || radius < 0.0 && self.is_gw {
            return Err(Code::ILLEGAL_CALL);
        }
        let aspect = if aspect < 0.0 { 1.0 + aspect % 1.0 } else { aspect };
        let radius = whole(radius * self.pen.mapping(usize::from(self.is_gw && aspect > 1.0)).0)?.abs();
        let shorter =
            whole(if aspect > 1.0 { f64::from(radius) / aspect } else { f64::from(radius) * aspect })?;
        match () {
            () if !self.is_gw => self.squeezed_circle(radius, aspect, angles),
            () if aspect == 1.0 => self.round_circle(radius, angles),
            () if aspect > 1.0 => self.ellipse(shorter, radius, angles),
            () => self.ellipse(radius, shorter, angles),
        }
        Ok(())
    }
}

impl Basic<'_> {
    #[track_caller]
    fn curve(&self, centre: Coordinates, radius: f32, colour: Option<i16>, rest: [Option<f32>; 3]) {
        let [start, end, aspect] = rest.map(|value| value.map(f64::from));
        self.with_canvas(|canvas| {
            canvas.move_to(centre)?;
            canvas.choose_colour(colour)?;
            canvas.circle(radius.into(), [start, end], aspect.unwrap_or(canvas.mode.aspect()))
        });
    }

    /// `CIRCLE centre, radius, colour`.
    #[track_caller]
    pub fn circle(&self, centre: impl Point, radius: f32, colour: Option<i16>) {
        self.curve(centre.coordinates(), radius, colour, [None; 3]);
    }

    /// `CIRCLE centre, radius, colour, start, end, aspect`. A negative angle is joined to the centre.
    #[track_caller]
    pub fn arc(
        &self,
        centre: impl Point,
        radius: f32,
        colour: Option<i16>,
        start: Option<f32>,
        end: Option<f32>,
        aspect: Option<f32>,
    ) {
        self.curve(centre.coordinates(), radius, colour, [start, end, aspect]);
    }
}
