//! One disc a row. Every cell is a number or a fixed word, so none needs quoting.

use std::fmt::{self, Formatter};

use super::columns::{further_columns, quantity_columns, rounded_columns};
use super::listing::{Listing, Point};

pub(super) fn write(listing: Listing<'_>, out: &mut Formatter<'_>) -> fmt::Result {
    let Some(solution) = listing.solution() else {
        out.write_str("re,im,multiplicity,status")?;
        return listing.points().iter().try_for_each(|Point { re, im, multiplicity, .. }| {
            write!(out, "\n{re},{im},{multiplicity},not-certified")
        });
    };
    let further = [further_columns, quantity_columns, rounded_columns];
    let further: Vec<_> = further.iter().flat_map(|columns| columns(solution)).collect();
    out.write_str("re,im,radius,multiplicity,isolated,real")?;
    further.iter().try_for_each(|column| write!(out, ",{}", column.name))?;
    for (index, root) in solution.roots().iter().enumerate() {
        let (re, im, radius) = (root.re(), root.im(), root.radius());
        write!(out, "\n{re},{im},{radius},{},{},", root.multiplicity(), root.is_isolated())?;
        root.is_real().iter().try_for_each(|is_real| write!(out, "{is_real}"))?;
        further.iter().try_for_each(|column| write!(out, ",{}", column.text(index)))?;
    }
    Ok(())
}
