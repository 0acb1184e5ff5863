//! The labels that count the roots under a dot, placed where they cover nothing.

use std::f64::consts::{FRAC_PI_2, TAU};

use num_complex::Complex64;

use super::line;
use super::room::Room;
use super::scene::Scene;
use super::style::Mark;

/// The size of the font, in pixels.
pub(super) const FONT: f64 = 12.0;
/// The box of a character in the widest of the usual fonts, in pixels.
const CHARACTER: Complex64 = Complex64::new(7.7, 13.0);
/// The pixels kept clear round a label, which also allow for the width of a line.
const PADDING: f64 = 2.0;
/// With more dots than this, they are expected to touch, and only multiplicities are labelled.
const MOST_COUNTED_DOTS: usize = 200;
/// Dots within this many pixels hide one another.
const HIDING: f64 = 1.5;
/// Only this many of the largest counts are offered a place.
const MOST_LABELS: usize = 100;
/// The lengths of the line from a dot to its label, in pixels, in the order that they are tried.
const LEADERS: [f64; 8] = [0.0, 12.0, 20.0, 30.0, 42.0, 56.0, 72.0, 90.0];
const DIRECTIONS: u32 = 24;
/// A label with no line would be ambiguous if another root lay within this many pixels of its own.
const AMBIGUOUS: f64 = 30.0;

pub(super) struct Label {
    pub text: String,
    pub centre: Complex64,
    /// The line from its dot, unless it stands beside it.
    pub leader: Option<[Complex64; 2]>,
}

/// The labels that have room, and the number that have none.
pub(super) fn place(scene: &Scene) -> (Vec<Label>, usize) {
    let counts = counts(scene);
    if counts.is_empty() {
        return (Vec::new(), 0);
    }
    // A label avoids all ink. A leader passes under data, and avoids only labels and leaders.
    let [mut ink, mut lettering] = [(); 2].map(|()| Room::empty(&scene.view, scene.pixel));
    for dot in &scene.dots {
        ink.take_box(dot.at, Complex64::new(1.0, 1.0) * dot.mark.reach(dot.size));
    }
    let rims = scene.outlines.iter().flat_map(|rim| line::visible(rim, &scene.view, 0.0));
    rims.for_each(|rim| ink.take_line(&rim));
    scene.paths.iter().for_each(|path| ink.take_line(path));
    let mut labels = Vec::new();
    for Count { at, roots, is_several } in counts.iter().take(MOST_LABELS) {
        let text = if *is_several { format!("{roots} roots") } else { format!("×{roots}") };
        // The sign of multiplication is wider than a digit.
        let width = (text.chars().count() as f64 + 0.4) * CHARACTER.re;
        let half = Complex64::new(width / 2.0 + PADDING, CHARACTER.im / 2.0 + PADDING);
        let found = candidates(scene, *at, half).find(|(centre, leader)| {
            ink.has_box(*centre, half) && leader.is_none_or(|leader| lettering.has_line(&leader))
        });
        let Some((centre, leader)) = found else { continue };
        for room in [&mut ink, &mut lettering] {
            room.take_box(centre, half);
            leader.inspect(|leader| room.take_line(leader));
        }
        labels.push(Label { text, centre, leader });
    }
    let unplaced = counts.len() - labels.len();
    (labels, unplaced)
}

/// Places for a box that reaches `half` each way, from the nearest, and beginning above the dot.
fn candidates(
    scene: &Scene,
    dot: Complex64,
    half: Complex64,
) -> impl Iterator<Item = (Complex64, Option<[Complex64; 2]>)> {
    let (pixel, rim) = (scene.pixel, Mark::Multiple.reach(scene.dot));
    let is_near = |other: Complex64| (HIDING..AMBIGUOUS).contains(&((other - dot).norm() / pixel));
    let is_ambiguous =
        scene.dots.iter().any(|other| other.mark != Mark::Start && is_near(other.at));
    LEADERS.into_iter().skip(is_ambiguous.into()).flat_map(move |length| {
        (0..DIRECTIONS).map(move |k| {
            // To the left and to the right by turns.
            let turn = f64::from(k.div_ceil(2)) * if k % 2 == 0 { 1.0 } else { -1.0 };
            let way = Complex64::cis(FRAC_PI_2 + turn * TAU / f64::from(DIRECTIONS));
            let at = |distance: f64| dot + way * distance * pixel;
            let to_edge = (half.re / way.re.abs()).min(half.im / way.im.abs());
            let edge = rim + PADDING + length;
            (at(edge + to_edge), (length > 0.0).then(|| [at(rim), at(edge)]))
        })
    })
}

struct Count {
    at: Complex64,
    /// The roots under the dot, with multiplicity.
    roots: usize,
    /// Whether they are in several discs.
    is_several: bool,
}

/// The multiple roots, and the dots that hide one another, from the largest count.
fn counts(scene: &Scene) -> Vec<Count> {
    let mut counts: Vec<Count> = Vec::new();
    for &(at, roots) in &scene.roots {
        let searched = if scene.roots.len() <= MOST_COUNTED_DOTS { counts.len() } else { 0 };
        let hides = |count: &&mut Count| (count.at - at).norm() < HIDING * scene.pixel;
        match counts[..searched].iter_mut().find(hides) {
            Some(count) => {
                (count.roots, count.is_several) = (count.roots.saturating_add(roots), true)
            }
            None => counts.push(Count { at, roots, is_several: false }),
        }
    }
    counts.retain(|count| count.roots > 1);
    counts.sort_by_key(|count| std::cmp::Reverse(count.roots));
    counts
}
