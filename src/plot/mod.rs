//! Pictures of roots in the complex plane, as SVG.
//!
//! The view frames the roots. It has equal scales on both axes; it is centred on the roots when
//! they crowd round one point; and the distance from its centre is logarithmic when they span
//! many orders of magnitude. No number needs to fit in a double.

mod axis;
mod builder;
mod content;
mod draw;
mod label;
mod line;
mod room;
mod scale;
mod scene;
mod style;
mod thin;
mod view;
mod words;

pub use builder::Plot;
