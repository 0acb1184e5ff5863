//! The words in a picture.

use num_complex::Complex64;

use super::view::View;
use super::{Disc, Plot};

/// With more dots than this, they are expected to touch, and only multiplicities are labelled.
const MOST_COUNTED_DOTS: usize = 200;
const MOST_LABELS: usize = 100;
/// The size of a character of a label, in pixels.
const CHARACTER: Complex64 = Complex64::new(7.0, 13.0);

/// The labels of multiple roots, and of dots that hide one another, as far as they have room.
///
/// `dots` are the places of `discs`, and `pixel` is the length of a pixel.
pub(super) fn counts(discs: &[Disc], dots: &[Complex64], pixel: f64) -> Vec<(Complex64, String)> {
    // A place, the roots there with multiplicity, and whether they are in several discs.
    let mut groups: Vec<(Complex64, usize, bool)> = Vec::new();
    for (disc, &dot) in discs.iter().zip(dots) {
        let searched = if discs.len() <= MOST_COUNTED_DOTS { groups.len() } else { 0 };
        match groups[..searched].iter_mut().find(|group| (group.0 - dot).norm() < 1.5 * pixel) {
            Some(group) => *group = (group.0, group.1.saturating_add(disc.multiplicity), true),
            None => groups.push((dot, disc.multiplicity, false)),
        }
    }
    groups.retain(|group| group.1 > 1);
    groups.sort_by_key(|group| std::cmp::Reverse(group.1));
    let mut labels: Vec<(Complex64, String)> = Vec::new();
    for (place, count, several) in groups {
        let text = if several { format!("{count} roots") } else { format!("×{count}") };
        let is_clear = |(other, other_text): &(Complex64, String)| {
            let apart = (place - other) / pixel;
            let width = (text.len() + other_text.len()) as f64 / 2.0 * CHARACTER.re;
            apart.re.abs() > width || apart.im.abs() > CHARACTER.im
        };
        if labels.len() < MOST_LABELS && labels.iter().all(is_clear) {
            labels.push((place, text));
        }
    }
    labels
}

/// The lines under the picture, which say how to read it.
pub(super) fn notes(plot: &Plot, view: &View, hidden_discs: usize) -> Vec<String> {
    let mut notes = Vec::new();
    if let Some([re, im]) = &view.centre {
        let [real, imaginary] = [re, im].map(|part| shortened(&part.to_string(), 36));
        notes.push(match imaginary.strip_prefix('-') {
            _ if im.is_zero() => format!("Centred on c = {real}"),
            Some(size) => format!("Centred on c = {real} − {size} i"),
            None => format!("Centred on c = {real} + {imaginary} i"),
        });
    }
    if view.is_logarithmic() {
        let centre = if view.centre.is_some() { "c" } else { "0" };
        notes.push(format!("The distance from {centre} is logarithmic; angles are true."));
    }
    if hidden_discs > 0 {
        let all = hidden_discs == plot.discs.iter().filter(|disc| !disc.radius.is_zero()).count();
        let which = if all { "The discs" } else { "The other discs" };
        notes.push(format!("{which} are smaller than their dots."));
    }
    notes
}

/// One line of at most `most` characters, all of which XML allows. Plotters escapes the markup.
pub(super) fn shortened(text: &str, most: usize) -> String {
    let is_blank = |c: char| c.is_whitespace() || c.is_control() || "\u{fffe}\u{ffff}".contains(c);
    let line = text.split(is_blank).filter(|word| !word.is_empty()).collect::<Vec<_>>().join(" ");
    let length = line.chars().count();
    if length <= most {
        return line;
    }
    let tail = most / 3;
    let head = line.chars().take(most - tail - 1);
    head.chain(['…']).chain(line.chars().skip(length - tail)).collect()
}
