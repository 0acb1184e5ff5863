//! Cutting lines down to what can be seen.

use num_complex::Complex64;

use super::view::View;

/// The pieces of a line that lie in the view, without the corners closer together than `least`.
///
/// Plotters moves a corner that is outside onto the frame, which would bend the line.
pub(super) fn visible(line: &[Complex64], view: &View, least: f64) -> Vec<Vec<Complex64>> {
    let mut pieces: Vec<Vec<Complex64>> = Vec::new();
    let Some(&(mut from)) = line.first() else { return pieces };
    for (index, &to) in line.iter().enumerate().skip(1) {
        if (to - from).norm() < least && index + 1 < line.len() {
            continue;
        }
        match (clipped(from, to, view), pieces.last_mut()) {
            (Some([start, end]), Some(piece)) if piece.last() == Some(&start) => piece.push(end),
            (Some(ends), _) => pieces.push(ends.to_vec()),
            (None, _) => {}
        }
        from = to;
    }
    pieces
}

pub(super) fn is_inside(point: Complex64, view: &View) -> bool {
    view.x.range.contains(&point.re) && view.y.range.contains(&point.im)
}

/// The part of a segment in the view (Liang and Barsky).
fn clipped(from: Complex64, to: Complex64, view: &View) -> Option<[Complex64; 2]> {
    let (change, mut enter, mut leave) = (to - from, 0f64, 1f64);
    for (start, change, range) in
        [(from.re, change.re, &view.x.range), (from.im, change.im, &view.y.range)]
    {
        // With no change these are infinite, and their signs say whether it is in range.
        let [a, b] = [range.start, range.end].map(|edge| (edge - start) / change);
        (enter, leave) = (enter.max(a.min(b)), leave.min(a.max(b)));
    }
    let end = if leave == 1.0 { to } else { from + change * leave };
    (enter <= leave).then_some([from + change * enter, end])
}
