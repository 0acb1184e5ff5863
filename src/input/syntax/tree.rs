//! The syntax tree.

use crate::input::names::{Meaning, meaning};

#[derive(Debug)]
pub(in crate::input) struct Node<'a> {
    pub kind: Kind,
    /// What stands between it and the part before it.
    pub joint: Joint,
    /// The longest chain of parts below it, which bounds every recursion over the tree.
    pub height: u16,
    /// All of it, as written.
    pub text: &'a str,
    pub parts: Box<[Node<'a>]>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::input) enum Kind {
    /// With its sign, if that touches it.
    Number,
    Name,
    /// A string, with its quotation marks.
    Text,
    Superscript,
    Ellipsis,
    /// An import or the like, which computes nothing.
    Preamble,
    /// A late part of a long list or sum. It was parsed, but only its text is kept, to save memory.
    Folded,
    /// Sides joined by `=`, `->` or `:`.
    Relation,
    Sum,
    Plus,
    Minus,
    Product,
    Power,
    Factorial,
    /// MATLAB's conjugate transpose.
    Prime,
    Transposed,
    /// Python's `[::-1]`.
    Reversed,
    Fraction,
    /// The radicand, after its index if it has one.
    Root,
    Bracket,
    /// Parts with only spaces between them, in a list that commas divide.
    Words,
    /// A name such as `T_5`, its primes, its parameters and its argument.
    Symbol,
    /// The term, the index and the range of `term for k in range`.
    Generator,
    /// The name of a function that an earlier statement defined, and its argument.
    Applied,
    /// A name, then the arguments. The receiver of a method is the first of them.
    Call,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::input) enum Joint {
    First,
    Times,
    Over,
    /// A product without a sign.
    Beside,
    /// The same, but the `e` that follows could mark an exponent.
    BesideExponent,
    Comma,
    Semicolon,
    Space,
    Line,
    Equals,
    /// R's `<-`.
    Gets,
    Arrow,
    Colon,
}

impl<'a> Node<'a> {
    pub fn new(kind: Kind, text: &'a str, parts: Vec<Self>) -> Self {
        let height = parts.iter().map(|part| part.height + 1).max().unwrap_or(0);
        Self { kind, joint: Joint::First, height, text, parts: parts.into() }
    }

    pub fn after(self, joint: Joint) -> Self {
        Self { joint, ..self }
    }

    pub fn shape(&self) -> (Kind, &[Self]) {
        (self.kind, &self.parts)
    }

    /// The meaning of the name, if this is a call.
    pub fn called(&self) -> Option<Meaning> {
        (self.kind == Kind::Call).then(|| meaning(self.parts[0].text))
    }

    /// The argument, if this call leaves it as it is. Mathematica's `N` may take a precision too.
    pub fn wrapped(&self) -> Option<&Self> {
        match (self.called()?, &*self.parts) {
            (Meaning::Same, [_, only]) => Some(only),
            (_, [name, only, digits]) if name.text == "N" && digits.kind == Kind::Number => {
                Some(only)
            }
            _ => None,
        }
    }

    pub fn is_bracket(&self, open: char) -> bool {
        self.kind == Kind::Bracket && self.text.starts_with(open)
    }

    pub fn has_joint(&self, joint: Joint) -> bool {
        self.parts.iter().any(|part| part.joint == joint)
    }

    /// Whether only white space divides some of its parts.
    pub fn is_spaced(&self) -> bool {
        self.has_joint(Joint::Space) || self.has_joint(Joint::Line)
    }

    pub fn has_separator(&self) -> bool {
        self.has_joint(Joint::Comma) || self.has_joint(Joint::Semicolon)
    }

    /// Whether it is a bracket that ends in a comma, as Python's `(1,)`.
    pub fn is_tuple(&self) -> bool {
        self.kind == Kind::Bracket && self.inside().trim_end().ends_with(',')
    }

    /// Whether it is a JSON object or a Python dictionary.
    pub fn is_object(&self) -> bool {
        self.is_bracket('{') && self.parts.first().is_some_and(|part| part.has_joint(Joint::Colon))
    }

    /// The text within its brackets or quotation marks.
    pub fn inside(&self) -> &'a str {
        &self.text[1..self.text.len() - 1]
    }

    /// The text, without the quotation marks of a string.
    pub fn unquoted(&self) -> &'a str {
        if self.kind == Kind::Text { self.inside().trim() } else { self.text }
    }
}
