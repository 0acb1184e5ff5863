//! A count of roots as text and JSON.

use std::fmt;

use crate::region::Count;

impl Count {
    /// Returns `{"inside": .., "on_boundary": .., "outside": ..}` on one line.
    pub fn to_json(&self) -> String {
        let Self { inside, on_boundary, outside } = self;
        format!(r#"{{"inside": {inside}, "on_boundary": {on_boundary}, "outside": {outside}}}"#)
    }
}

/// Three aligned lines, with no final newline.
impl fmt::Display for Count {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { inside, on_boundary, outside } = self;
        let width = inside.max(on_boundary).max(outside).to_string().len();
        writeln!(out, "inside       {inside:width$}")?;
        writeln!(out, "on boundary  {on_boundary:width$}")?;
        write!(out, "outside      {outside:width$}")
    }
}
