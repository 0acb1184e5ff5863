//! Notation that has a second reading. It gets a note if the manual promises it, or else an error.

use super::context::Interpreter;
use crate::input::fault::{Outcome, fault, quoted};
use crate::input::literal;
use crate::input::names::{Meaning, meaning};
use crate::input::syntax::token::{Token, Tokens, name_of, names};
use crate::input::syntax::tree::{Joint, Kind, Node};
use crate::polynomial::{Ratio, Value};

impl Interpreter<'_> {
    pub(super) fn watch_number(&mut self, digits: &str, exponent_letter: Option<char>) {
        let Some(start) = self.offset(digits).filter(|_| !self.in_entry) else { return };
        if let Some(letter) = exponent_letter
            && self.exponent_letters.iter().all(|used| used.0 != letter)
        {
            self.exponent_letters.push((letter, &self.text[start..start + digits.len()]));
        }
        if digits.strip_prefix("0x").and_then(literal::whole).is_some() {
            self.notes
                .add("digits after `0x` were read as a hexadecimal number, not as a power of x");
        }
    }

    /// Fails if the variable is a letter that also marked an exponent, as in `d^2 + 2d-3`.
    pub(super) fn refuse_exponent_letter(&self) -> Outcome<()> {
        let is_variable =
            |letter: char| self.variable.as_ref().is_some_and(|name| name.chars().eq([letter]));
        let Some(&(letter, number)) = self.exponent_letters.iter().find(|used| is_variable(used.0))
        else {
            return Ok(());
        };
        let message =
            format!("in {}, `{letter}` could be the variable or mark an exponent", quoted(number));
        Err(fault(number, message)
            .hint(format!("write 2*{letter} for a product, or rename the variable")))
    }

    /// Whether a name has its meaning from the table.
    fn is_constant(&self, name: &str) -> bool {
        meaning(name_of(name)).is_reserved()
            && self.variable.as_deref() != Some(name)
            && !self.is_bound(name)
    }

    /// Whether a factor is an object that a language would apply to a bracket after it.
    fn is_callable(&self, factor: &Node) -> bool {
        let value = self.resolved(factor);
        match value.shape() {
            (Kind::Call, [name, ..]) => !matches!(
                meaning(name_of(name.text)),
                Meaning::Function(_) | Meaning::Symbol | Meaning::Binomial | Meaning::Factorial
            ),
            (Kind::Prime | Kind::Applied, _) => true,
            _ => !std::ptr::eq(value, factor) && self.has_variable(value.text),
        }
    }

    fn ends_text(&self, node: &Node) -> bool {
        let end = self.offset(node.text).map(|start| start + node.text.len());
        end.is_some_and(|end| Tokens::new(&self.text[end..]).current == Token::End)
    }

    /// Gives a note on Python's reading of a list's `+` or `*`, unless the text is in a language
    /// where `vectors` add and scale.
    pub(super) fn watch_list_operator(
        &mut self,
        node: &Node,
        vectors: bool,
        note: &str,
    ) -> Outcome<()> {
        let is_python = || {
            !self.modules.is_empty() && self.text.contains("import ")
                || names(self.text).any(|name| name.contains('.'))
        };
        let is_foreign = |name| ["roots", "tf", "poly2sym", "Pol", "Polrev"].contains(&name);
        if vectors && !is_python() && (self.text.contains(';') || names(self.text).any(is_foreign))
        {
            let message = "this could add or scale vectors, or join or repeat lists as in Python";
            return Err(fault(node.text, message).hint("give the resulting list"));
        }
        self.notes.add(note);
        Ok(())
    }

    /// Looks at two neighbouring factors. `value` is that of the first, inverted if it divides.
    #[inline(never)]
    pub(super) fn watch_product(
        &mut self,
        before: &Node,
        factor: &Node,
        value: Option<&Ratio>,
    ) -> Outcome<()> {
        let end = before.text.as_bytes().as_ptr_range().end;
        let gap = factor.text.as_ptr().addr() - end.addr();
        if factor.joint == Joint::Over {
            if gap == 1 && before.kind == Kind::Power && before.text.ends_with("^1") {
                self.notes.add("a power binds before a division: x^1/2 is x/2, and not x^(1/2)");
            }
            let operator = self.offset(factor.text).map_or("", |at| &self.text[at - gap..at]);
            if operator.contains("//") {
                self.notes
                    .add("`//` was read as an exact quotient, though Python would round it down");
            }
        }
        if !matches!(factor.joint, Joint::Beside | Joint::BesideExponent) {
            return Ok(());
        }
        let (tokens, last) = (Tokens::new(factor.text), unsigned(before));
        let (opening, number) = (tokens.written(), literal::sign(last.text).1);
        let (is_number, is_index) = (last.kind == Kind::Number, tokens.after_index().is_some());
        let is_literal_unit =
            gap == 0 && ["i", "j"].contains(&opening) && self.is_constant(opening);
        let is_constant_power = || {
            last.kind == Kind::Power
                && last.text.ends_with(|c: char| c.is_ascii_digit())
                && value.and_then(Ratio::as_value).is_some_and(|value| !value.varies())
        };
        let (message, hint) = match factor.shape() {
            _ if is_index
                && last.kind == Kind::Name
                && !meaning(name_of(last.text)).is_reserved() =>
            {
                (
                    format!(
                        "the number in brackets after {} could be an index or a factor",
                        quoted(last.text)
                    ),
                    "write the name alone for the variable, or use * for a product",
                )
            }
            (Kind::Bracket, [only])
                if gap > 0
                    && self.ends_text(factor)
                    && factor.is_bracket('(')
                    && only.text.bytes().all(|b| b.is_ascii_digit() || b == b'.') =>
            {
                (
                    "this could be a factor or the number of the equation".into(),
                    "leave it out, or write * for a product",
                )
            }
            _ if is_index && is_number && gap == 0 && number.contains('.') => (
                "the digits in brackets could be an error bar, a period or a factor".into(),
                "write * for a product, or leave the error bar out",
            ),
            (Kind::Fraction, [top, _])
                if is_number
                    && literal::whole(number).is_some()
                    && Tokens::new(top.text).after_index().is_some() =>
            {
                (
                    format!("{} and the fraction could be a mixed number", quoted(number)),
                    "put + or * between them",
                )
            }
            _ if factor.joint == Joint::BesideExponent && self.is_constant(opening) => (
                format!("`{opening}` could be Euler's number or mark an exponent"),
                "write 1.5e-3 without spaces, or 1.5*e - 3",
            ),
            _ if is_literal_unit
                && (is_number && factor.kind == Kind::Power || is_constant_power()) =>
            {
                (
                    format!(
                        "the number and `{opening}` could be one imaginary number, which a power takes whole"
                    ),
                    "add brackets, as in (3j)^2 or 3*(j^2)",
                )
            }
            _ if gap == 0 && matches!(tokens.current, Token::Open(_)) && self.is_callable(last) => {
                ("this bracket could hold an argument or a factor".into(), "write * for a product")
            }
            _ if opening == "{" && last.kind == Kind::Call && last.text.ends_with(']') => {
                ("an n-th root is not read in this form".into(), "write a^(1/n), or \\sqrt[n]{a}")
            }
            _ if before.joint == Joint::Over
                && value.is_some_and(|value| value.as_value().is_none()) =>
            {
                (
                    "this factor could belong to the numerator or the denominator".into(),
                    "put the whole denominator in brackets, or write * for a product",
                )
            }
            _ => {
                // Everyone reads `1/2x` as we do, but not `x/2pi` or `1/2j`.
                let is_variable = factor.kind != Kind::Bracket
                    && !self.is_bound(opening)
                    && matches!(meaning(name_of(opening)), Meaning::Free | Meaning::Greek)
                    && opening.ends_with(|c: char| c.is_alphanumeric());
                if before.joint == Joint::Over && (!is_variable || factor.kind == Kind::Fraction) {
                    self.notes.add("a factor written after a division multiplies: 1/2pi is (1/2)*pi, and 1/2i is i/2");
                }
                self.has_bare_quotient |= before.joint == Joint::Over;
                return Ok(());
            }
        };
        Err(fault(factor.text, message).hint(hint))
    }

    pub(super) fn watch_power(&mut self, base: &Ratio, exponent: &Node, power: &Value) {
        if exponent.kind == Kind::Power {
            self.notes.add("a^b^c was read as a^(b^c), though MATLAB and Excel take (a^b)^c");
        }
        let is_negative =
            base.as_value().and_then(Value::constant).is_some_and(|c| c.is_real() && c.re < 0);
        if is_negative
            && power.constant().is_some_and(|c| !c.re.is_integer() && c.re.denom().is_odd())
        {
            self.notes.add(
                "an odd root of a negative number was read as the principal one, which is complex",
            );
        }
    }

    /// Looks at the commas between the entries of a list, which might be part of the numbers.
    pub(super) fn watch_commas<'c>(
        &mut self,
        cells: impl Iterator<Item = &'c str> + Clone,
    ) -> Outcome<()> {
        let (mut has_tight, mut has_wide) = (false, false);
        for (before, cell) in cells.clone().zip(cells.skip(1)) {
            let Some(above) = self.offset(cell).map(|at| &self.text[..at]) else { continue };
            let digits = cell.bytes().take_while(u8::is_ascii_digit).count();
            let is_tight = above.ends_with(',')
                && digits > 0
                && literal::whole(literal::sign(before).1).is_some();
            if is_tight && digits == 3 && cell.starts_with('0') {
                let message = "the comma before this could divide entries or mark thousands";
                return Err(fault(cell, message).hint("remove the thousands separator"));
            }
            (has_tight, has_wide) = (has_tight || is_tight, has_wide || above.ends_with(", "));
        }
        if has_tight && has_wide {
            self.notes.add("every comma was read as dividing two entries, even one between digits");
        }
        Ok(())
    }
}

fn unsigned<'n>(node: &'n Node<'n>) -> &'n Node<'n> {
    if let (Kind::Plus | Kind::Minus, [inner]) = node.shape() { inner } else { node }
}
