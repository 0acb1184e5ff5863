//! A count of roots as text and JSON.

use std::fmt;

use crate::region::Count;

impl Count {
    /// Returns `{"inside": .., "on_boundary": .., "outside": ..}` on one line.
    ///
    /// `"assumes_real_coefficients": true` follows where that applies.
    pub fn to_json(&self) -> String {
        let Self { inside, on_boundary, outside, assumes_real_coefficients } = self;
        let proviso =
            if *assumes_real_coefficients { r#", "assumes_real_coefficients": true"# } else { "" };
        format!(
            r#"{{"inside": {inside}, "on_boundary": {on_boundary}, "outside": {outside}{proviso}}}"#
        )
    }
}

/// Three aligned lines and any proviso, with no final newline.
impl fmt::Display for Count {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { inside, on_boundary, outside, assumes_real_coefficients } = self;
        let width = inside.max(on_boundary).max(outside).to_string().len();
        writeln!(out, "inside       {inside:width$}")?;
        writeln!(out, "on boundary  {on_boundary:width$}")?;
        write!(out, "outside      {outside:width$}")?;
        if *assumes_real_coefficients {
            out.write_str(
                "\n\nThis holds throughout the uncertainty, while the coefficients stay real.",
            )?;
        }
        Ok(())
    }
}
