//! The words round a picture.

use super::scene::Scene;

/// The most characters of each part of the centre.
const CENTRE_LENGTH: usize = 36;

/// The lines under the picture, which say how to read it.
pub(super) fn notes(scene: &Scene, unplaced_labels: usize) -> Vec<String> {
    let view = &scene.view;
    let mut notes = Vec::new();
    if let Some([re, im]) = &view.centre {
        let [real, imaginary] = [re, im].map(|part| shortened(&part.to_string(), CENTRE_LENGTH));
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
    let shown = scene.outlines.len();
    if shown < scene.wide_discs {
        notes.push(format!("Only the {shown} largest discs are outlined."));
    } else if shown < scene.discs_with_radius {
        let which = if shown == 0 { "The discs" } else { "The other discs" };
        notes.push(format!("{which} are smaller than their dots."));
    }
    if scene.is_thinned {
        notes.push("Where points crowd, one mark stands for all that lie under it.".into());
    }
    if scene.path_stride > 1 {
        notes.push(format!("One path in {} is drawn.", scene.path_stride));
    }
    if unplaced_labels > 0 {
        notes.push(format!("There is no room to label {}.", counted(unplaced_labels, "dot")));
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

pub(super) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
