//! Matrix Market files, in both layouts and with every field and symmetry.

use std::collections::HashSet;

use super::fault::{At, Notes, Outcome, fault, quoted};
use super::literal;
use super::problem::Problem;
use crate::matrix::Matrix;
use crate::number::Gaussian;
use crate::polynomial::{Budget, ExactPolynomial};

/// The banner, which is no comment for all that it looks like one.
pub(super) fn banner(text: &str) -> Option<&str> {
    let is_banner = |line: &&str| {
        let word =
            line.trim_start().strip_prefix('%').map(|rest| rest.trim_start_matches(['%', ' ']));
        word.and_then(|word| word.get(..12))
            .is_some_and(|word| word.eq_ignore_ascii_case("MatrixMarket"))
    };
    text.lines().take(100).find(is_banner)
}

/// The words of the banner.
struct Header {
    is_sparse: bool,
    field: &'static str,
    symmetry: &'static str,
}

impl Header {
    fn read(banner: &str) -> Outcome<Self> {
        let mut words = banner.trim_start_matches(['%', ' ']).split_whitespace().skip(1);
        let mut one_of = |choices: &[&'static str]| {
            let word = words.next().unwrap_or(&banner[banner.len()..]);
            let choice = choices.iter().find(|choice| choice.eq_ignore_ascii_case(word));
            choice.copied().ok_or_else(|| {
                fault(word, format!("expected {} in the banner", choices.join(" or ")))
            })
        };
        one_of(&["matrix"])?;
        let header = Self {
            is_sparse: one_of(&["coordinate", "array"])? == "coordinate",
            field: one_of(&[
                "real",
                "double",
                "integer",
                "unsigned-integer",
                "complex",
                "pattern",
            ])?,
            symmetry: one_of(&["general", "symmetric", "skew-symmetric", "hermitian"])?,
        };
        match words.next() {
            Some(word) => Err(fault(word, format!("unknown word {} in the banner", quoted(word)))),
            None if header.field == "pattern" && !header.is_sparse => {
                Err(fault(banner, "an array cannot be a pattern"))
            }
            None => Ok(header),
        }
    }

    /// The entry across the diagonal from `value`, if the file leaves it out.
    fn mirrored(&self, value: &Gaussian) -> Option<Gaussian> {
        match self.symmetry {
            "symmetric" => Some(value.clone()),
            "skew-symmetric" => Some(-value.clone()),
            "hermitian" => Some(value.conj()),
            _ => None,
        }
    }

    /// The places of an array's entries, which run down each column in turn.
    fn places(&self, size: usize) -> impl Iterator<Item = (usize, usize)> {
        let top = |column| match self.symmetry {
            "general" => 0,
            "skew-symmetric" => column + 1,
            _ => column,
        };
        (0..size).flat_map(move |column| (top(column)..size).map(move |row| (row, column)))
    }

    fn value(&self, line: &str, words: &[&str], budget: &mut Budget) -> Outcome<Gaussian> {
        budget.terms(1).at(line)?;
        let mut number = |word: &str| match literal::rational(word, budget).at(word)? {
            Some(number) if number.is_integer() || !self.field.ends_with("integer") => Ok(number),
            _ => Err(fault(
                word,
                format!("expected a finite {} number, found {}", self.field, quoted(word)),
            )),
        };
        match (self.field, words) {
            ("pattern", []) => Ok(1.into()),
            ("complex", [re, im]) => Ok(Gaussian::new(number(re)?, number(im)?)),
            (field, [only]) if !["pattern", "complex"].contains(&field) => Ok(number(only)?.into()),
            (field, _) => Err(fault(line, format!("this line is not one {field} entry"))),
        }
    }
}

pub(super) fn read(text: &str, banner: &str, notes: &mut Notes) -> Outcome<Problem> {
    let header = Header::read(banner)?;
    let mut lines =
        text.lines().map(str::trim).filter(|line| !line.is_empty() && !line.starts_with('%'));
    let sizes = lines
        .next()
        .ok_or_else(|| fault(banner, "no size follows the banner: is the file truncated?"))?;
    let numbers: Option<Vec<_>> = sizes.split_whitespace().take(4).map(literal::whole).collect();
    let (size, stated) = match (numbers.as_deref(), header.is_sparse) {
        (Some(&[rows, columns, ..]), _) if rows != columns => {
            return Err(fault(
                sizes,
                format!("the matrix is not square: it has {rows} rows and {columns} columns"),
            ));
        }
        (Some(&[size, _, count]), true) => (size, Some(count)),
        (Some(&[size, _]), false) => (size, None),
        _ => {
            return Err(fault(
                sizes,
                "expected the numbers of rows and columns, and for coordinates that of the entries",
            ));
        }
    };
    Matrix::check_size(size).at(sizes)?;
    let count = stated.unwrap_or_else(|| header.places(size).count());
    let (mut places, mut seen, mut budget) =
        (header.places(size), HashSet::new(), Budget::default());
    let (mut entries, mut found) = (Vec::new(), 0);
    for line in lines.by_ref().take(count) {
        let words: Vec<_> = line.split_whitespace().take(5).collect();
        let index = |place: usize| {
            let index = words
                .get(place)
                .and_then(|word| literal::whole(word))
                .filter(|index| (1..=size).contains(index));
            index
                .map(|index| index - 1)
                .ok_or_else(|| fault(line, format!("expected a row and a column from 1 to {size}")))
        };
        let ((row, column), numbers) = match header.is_sparse {
            true => ((index(0)?, index(1)?), &words[2..]),
            false => (places.next().expect("they were counted"), &words[..]),
        };
        let value = header.value(line, numbers, &mut budget)?;
        if header.is_sparse && !seen.insert((row, column)) {
            notes.add("entries that share a place were added up");
        }
        let mirrored = header.mirrored(&value);
        if mirrored.as_ref().is_some_and(|other| {
            if row == column { *other != value } else { seen.contains(&(column, row)) }
        }) {
            return Err(fault(
                line,
                format!("the file of a {} matrix cannot hold this entry", header.symmetry),
            ));
        }
        let mirrored = mirrored.filter(|_| row != column).map(|other| (column, row, other));
        let both = mirrored.into_iter().chain([(row, column, value)]);
        entries.extend(both.map(|(row, column, value)| {
            (row, column, ExactPolynomial::from_ascending([value]).into())
        }));
        found += 1;
    }
    match lines.next() {
        Some(line) => Err(fault(
            line,
            format!("this line follows all the {count} entries that the size calls for"),
        )),
        None if found < count => Err(fault(
            &text[text.len()..],
            format!("the file ends after {found} of its {count} entries: is it truncated?"),
        )),
        None => Ok(Problem::Matrix { size, entries, has_variable: false }),
    }
}
