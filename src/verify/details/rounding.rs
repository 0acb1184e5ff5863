//! Proves that both parts of each root round as stated: each lies between two lines.

use rayon::prelude::*;
use rug::Rational;

use super::sides::Sides;
use crate::verify::annotation::{Boundary, Rounded, keeps};
use crate::verify::certificate::Certificate;
use crate::verify::claim::{Claim, Proof, require};

/// Returns the key, if it stays open.
pub fn prove(certificate: &Certificate, sides: &mut Sides<'_, '_>) -> Proof<Option<&'static str>> {
    let discs = certificate.listed().iter().enumerate();
    let stated: Vec<_> =
        discs.filter_map(|(index, disc)| Some((index, disc.annotations().rounded?))).collect();
    let mut open = None;
    let lines: [fn(Rational) -> Boundary; 2] = [Boundary::Re, Boundary::Im];
    for (part, (name, line)) in ["real", "imaginary"].into_iter().zip(lines).enumerate() {
        let wrong = |index: usize, how: &str| {
            format!("the rounded {name} part of {} {how}", certificate.discs[index].name)
        };
        for (index, parts) in &stated {
            require(!matches!(parts[part], Rounded::Contradictory), Claim::Rounding, || {
                wrong(*index, "is not one number in decimal, hex and range")
            })?;
        }
        for end in 0..2 {
            let limit = |(index, parts): &(usize, [Rounded; 2])| {
                let (level, allowed) = parts[part].limits()[end].take()?;
                Some((*index, line(level), allowed))
            };
            let limits: Vec<_> = stated.par_iter().filter_map(limit).collect();
            let questions: Vec<_> = limits.iter().map(|(index, line, _)| (*index, line)).collect();
            for ((index, _, allowed), possible) in limits.iter().zip(sides.of(&questions)?) {
                let holds = sides.judge(keeps(&possible, allowed));
                require(holds != Some(false), Claim::Rounding, || {
                    wrong(*index, "is not proved to be the nearest")
                })?;
                open = open.or(holds.is_none().then_some("roots[].rounded"));
            }
        }
    }
    Ok(open)
}
