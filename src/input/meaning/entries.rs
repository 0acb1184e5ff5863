//! The value of one entry of a list, however a language dresses it.

use super::context::{Interpreter, List};
use crate::input::fault::{At, Outcome, fault, quoted};
use crate::input::layout::lines::unquoted;
use crate::input::layout::table::too_many;
use crate::input::literal;
use crate::input::options::Content;
use crate::input::syntax::token::{Token, Tokens};
use crate::input::syntax::tree::{Joint, Kind, Node};
use crate::input::syntax::{parser, words};
use crate::limits::MAX_DEGREE;
use crate::number::Gaussian;
use crate::polynomial::Value;

impl Interpreter<'_> {
    pub(super) fn entry(&mut self, node: &Node) -> Outcome<Value> {
        if node.is_bracket('(') && node.inside().bytes().all(|b| b.is_ascii_digit() || b == b'.') {
            let fault = fault(
                node.text,
                format!("in a spreadsheet, {} could be negative", quoted(node.text)),
            );
            return Err(fault.hint("write it without brackets, and with a minus if it is"));
        }
        let outer = std::mem::replace(&mut self.in_entry, self.content != Content::Matrix);
        let value = self.undressed(node);
        self.in_entry = outer;
        value
    }

    fn undressed(&mut self, node: &Node) -> Outcome<Value> {
        self.deeper(node, |this| match node.shape() {
            (Kind::Text, _) => this.cell(node.unquoted()),
            (Kind::Folded, _) => this.undressed(&parser::single(node.text)?),
            (Kind::Words, words) => this.spaced_entry(node.text, words),
            // SymPy's `terms` has powers such as `(2,)`.
            (Kind::Bracket, [only]) if this.content == Content::Roots || !node.is_tuple() => {
                this.undressed(only)
            }
            (Kind::Relation, [label, value])
                if this.content == Content::Roots
                    && (value.joint != Joint::Colon || label.kind == Kind::Name) =>
            {
                this.take_label(label.text).and_then(|()| this.undressed(value))
            }
            (Kind::Bracket, [re, im])
                if im.joint == Joint::Comma
                    && re.kind != Kind::Relation
                    && (this.content != Content::Matrix || node.is_bracket('(')) =>
            {
                let parts = [(this.undressed(re)?, re.text), (this.undressed(im)?, im.text)];
                this.complex(parts)
            }
            (Kind::Bracket | Kind::Relation | Kind::Ellipsis, _) => Err(no_entry(node)),
            _ => this.value(node),
        })
    }

    /// An entry that a layout has cut out.
    pub(super) fn cell(&mut self, cell: &str) -> Outcome<Value> {
        let cell = unquoted(cell);
        if let Some(value) = self.kept_short(cell)? {
            return self.budget.terms(1).at(cell).map(|()| value);
        } else if let Some(plain) = literal::rational(cell, &mut self.budget).at(cell)? {
            return self.budget.terms(1).at(cell).map(|()| Gaussian::from(plain).into());
        }
        match &parser::entries(cell)?[..] {
            [] => {
                Err(fault(cell, "an entry is empty: is its row truncated?")
                    .hint("write 0 for zero"))
            }
            [only] => self.entry(only),
            words => self.spaced_entry(cell, words),
        }
    }

    /// MATLAB divides entries at spaces even among commas, so `0 -2` in `[1, 0 -2]` may be two.
    fn spaced_entry(&mut self, text: &str, words: &[Node]) -> Outcome<Value> {
        let is_signed =
            |word: &Node| matches!(Tokens::new(word.text).current, Token::Plus | Token::Minus);
        match words {
            [re, im] if words::are_parts(re.text, im.text) => {}
            _ if words[1..].iter().any(is_signed) => {
                let fault = fault(text, format!("{} could be one entry or two", quoted(text)));
                return Err(fault.hint("add a comma, or a space after the sign"));
            }
            _ if self.content == Content::Matrix => {}
            _ => self
                .notes
                .add("an entry with a space in it, as in [1, 2 pi], was read as one number"),
        }
        self.entry(&parser::single(text)?)
    }

    /// Accepts the `x`, `x2` or `Root(0)` before a root, if the other roots have the like.
    fn take_label(&mut self, label: &str) -> Outcome<()> {
        let name = Tokens::new(label);
        let is_name = name.current == Token::Name
            && name.next().after_index().unwrap_or(name.next()).current == Token::End;
        let letters: String = name.written().chars().filter(|c| c.is_alphabetic()).collect();
        if is_name && *self.label.get_or_insert_with(|| letters.clone()) == letters {
            return Ok(());
        }
        Err(fault(label, format!("{} is no label of a root like the others", quoted(label)))
            .hint("give the roots alone"))
    }

    pub(super) fn add(&self, list: &mut List, text: &str, value: Value) -> Outcome<()> {
        if self.content == Content::Roots && value.constant().is_none() {
            return Err(fault(text, format!("the root {} is not rational", quoted(text)))
                .hint("give it as a decimal"));
        } else if list.values.len() > MAX_DEGREE {
            return Err(too_many(text));
        }
        list.values.push(value);
        Ok(())
    }

    /// Reads a power or a multiplicity.
    pub(super) fn count(&self, cell: &str, what: &str) -> Outcome<usize> {
        let digits = unquoted(cell);
        let count = literal::whole(
            digits
                .split_once('.')
                .filter(|(_, zeros)| zeros.bytes().all(|b| b == b'0'))
                .map_or(digits, |(whole, _)| whole),
        );
        match count
            .ok_or_else(|| fault(cell, format!("expected {what}, found {}", quoted(cell))))?
        {
            count if count > MAX_DEGREE => Err(too_many(cell)),
            count => Ok(count),
        }
    }

    /// Repeats the last `length` entries, so that they occur `times` times.
    pub(super) fn repeat(
        &mut self,
        list: &mut List,
        length: usize,
        times: usize,
        text: &str,
    ) -> Outcome<()> {
        let start = list.values.len() - length;
        if length.saturating_mul(times) > MAX_DEGREE + 1 - start {
            return Err(too_many(text));
        }
        let bits: f64 = list.values[start..].iter().map(Value::bits).sum();
        self.budget.work(times.saturating_sub(1) as f64 * bits).at(text)?;
        (1..times).for_each(|_| list.values.extend_from_within(start..start + length));
        list.values.truncate(start + length * times);
        Ok(())
    }

    /// Gives the last entry the power, or the last root the multiplicity, in `cell`.
    pub(super) fn qualify(&mut self, list: &mut List, cell: &str) -> Outcome<()> {
        if self.content != Content::Roots {
            return self.count(cell, "a power").map(|power| list.powers.push(power));
        }
        match self.count(cell, "a multiplicity")? {
            0 => Err(fault(cell, "a multiplicity cannot be 0")),
            times => self.repeat(list, 1, times, cell),
        }
    }
}

pub(super) fn shortened(place: &str) -> crate::input::fault::Fault {
    fault(place, "the list was shortened when it was printed")
        .hint("save it in full, as with numpy's savetxt or Julia's println")
}

fn no_entry(node: &Node) -> crate::input::fault::Fault {
    match node.shape() {
        (Kind::Ellipsis, _) => shortened(node.text),
        (Kind::Relation, _) => fault(
            node.text,
            format!("expected a number, found the setting or equation {}", quoted(node.text)),
        ),
        _ => fault(node.text, "this entry is a list, as the row of a matrix is").hint(format!(
            "give one flat list or pairs [re, im]; for eigenvalues pass {}",
            crate::error::option("matrix")
        )),
    }
}
