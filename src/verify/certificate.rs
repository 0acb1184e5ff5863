//! Reads a certificate into exact numbers. It checks the form, and none of the claims.

use std::collections::{BTreeMap, BTreeSet};

use rug::Rational;
use serde::Deserialize;
use serde::de::{DeserializeOwned, IgnoredAny};

use super::number::{Exact, Reader};
use super::too_large;
use crate::error::InputError;
use crate::limits::{MAX_DEGREE, MAX_DIGITS};

pub struct Certificate {
    pub digits: u32,
    pub polynomial: Poly,
    /// Each positive radius of a coefficient, by power.
    pub radii: BTreeMap<usize, Rational>,
    pub uncertainty: Rational,
    pub expression: Option<String>,
    pub real_coefficients: bool,
    pub factors: Vec<(Poly, usize)>,
    /// The discs of `roots`, then those of `omitted`.
    pub discs: Vec<Disc>,
    /// The roots of the midpoint polynomial. Present exactly when coefficients are inexact.
    pub midpoint_roots: Option<Vec<Disc>>,
    /// The keys that this checker gives no meaning to.
    pub unproved: BTreeSet<String>,
}

pub struct Poly {
    /// The degree as stated.
    pub degree: usize,
    /// The non-zero terms, highest power first.
    pub terms: Vec<(usize, Exact)>,
}

impl Poly {
    pub fn is_real(&self) -> bool {
        self.terms.iter().all(|(_, coefficient)| coefficient.im.is_zero())
    }

    pub fn lowest_power(&self) -> usize {
        self.terms.last().map_or(0, |term| term.0)
    }
}

pub struct Disc {
    /// Its place in the file, such as `roots[3]`.
    pub name: String,
    pub centre: Exact,
    pub radius: Rational,
    pub multiplicity: usize,
    pub isolated: bool,
    pub real: Option<bool>,
    pub factor: Option<usize>,
    /// The most digits claimed for it, by the certificate or by itself.
    pub digits: u32,
}

type OtherKeys = BTreeMap<String, IgnoredAny>;

#[derive(Deserialize)]
#[serde(expecting = "a certificate, which is a JSON object")]
struct Header {
    format: String,
    version: u64,
    status: String,
}

#[derive(Deserialize)]
struct Body {
    digits: u32,
    polynomial: JsonPolynomial,
    #[serde(default)]
    factors: Vec<JsonFactor>,
    roots: Vec<JsonDisc>,
    #[serde(default)]
    omitted: Vec<JsonDisc>,
    midpoint_roots: Option<Vec<JsonDisc>>,
    #[serde(flatten)]
    other: OtherKeys,
}

#[derive(Deserialize)]
struct JsonPolynomial {
    degree: usize,
    terms: Vec<JsonTerm>,
    uncertainty: Option<String>,
    expression: Option<String>,
    #[serde(default)]
    real_coefficients: bool,
    #[serde(flatten)]
    other: OtherKeys,
}

#[derive(Deserialize)]
struct JsonFactor {
    multiplicity: usize,
    degree: usize,
    terms: Vec<JsonTerm>,
    #[serde(flatten)]
    other: OtherKeys,
}

#[derive(Deserialize)]
struct JsonTerm {
    power: usize,
    re: String,
    im: String,
    radius: Option<String>,
    #[serde(flatten)]
    other: OtherKeys,
}

#[derive(Deserialize)]
struct JsonDisc {
    re: String,
    im: String,
    radius: String,
    multiplicity: usize,
    isolated: bool,
    /// It may be null, but not absent.
    #[serde(deserialize_with = "Option::deserialize")]
    real: Option<bool>,
    factor: Option<usize>,
    digits: Option<u32>,
    #[serde(flatten)]
    other: OtherKeys,
}

/// Returns `None` for a well-formed report of a run that certified nothing.
pub fn read(json: &str) -> Result<Option<Certificate>, InputError> {
    let json = json.strip_prefix('\u{feff}').unwrap_or(json);
    let Header { format, version, status } = parse(json)?;
    form(format == "rootflow-certificate", "its format is not \"rootflow-certificate\"")?;
    form(version == 1, &format!("its version is {version}, and only version 1 is known"))?;
    if status == "not-certified" {
        return Ok(None);
    }
    form(status == "certified", "its status is neither \"certified\" nor \"not-certified\"")?;
    let converter = Converter { numbers: Reader::for_file(json.len()), unproved: BTreeSet::new() };
    converter.certificate(parse(json)?).map(Some)
}

fn parse<T: DeserializeOwned>(json: &str) -> Result<T, InputError> {
    serde_json::from_str(json).map_err(|cause| {
        let line: usize =
            json.split_inclusive('\n').take(cause.line().saturating_sub(1)).map(str::len).sum();
        let text = cause.to_string();
        let text = text.rsplit_once(" at line ").map_or(&*text, |(what, _)| what);
        let fault = malformed(&text[..text.floor_char_boundary(200)]);
        let fault = fault.at(json, line + cause.column().saturating_sub(1));
        if cause.is_eof() { fault.hint("the file is empty or was cut short") } else { fault }
    })
}

fn malformed(what: &str) -> InputError {
    InputError::new(format!("malformed certificate: {what}"))
}

fn form(holds: bool, otherwise: &str) -> Result<(), InputError> {
    if holds { Ok(()) } else { Err(malformed(otherwise)) }
}

fn at_most(value: usize, limit: usize, what: &str) -> Result<usize, InputError> {
    let excess = || too_large(&format!("{what} {value} is above the limit of {limit}"));
    if value <= limit { Ok(value) } else { Err(excess()) }
}

fn multiplicity(value: usize) -> Result<usize, InputError> {
    form(value > 0, "a multiplicity is zero")?;
    at_most(value, MAX_DEGREE, "multiplicity")
}

struct Converter {
    numbers: Reader,
    unproved: BTreeSet<String>,
}

impl Converter {
    fn certificate(mut self, mut body: Body) -> Result<Certificate, InputError> {
        body.other.retain(|key, _| !["format", "version", "status"].contains(&key.as_str()));
        self.note("", body.other);
        at_most(body.digits as usize, MAX_DIGITS as usize, "digits")?;

        let given = body.polynomial;
        self.note("polynomial.", given.other);
        let mut radii = BTreeMap::new();
        for term in &given.terms {
            radii.insert(term.power, self.optional(&term.radius)?);
        }
        radii.retain(|_, radius| !radius.is_zero());
        let uncertainty = self.optional(&given.uncertainty)?;
        let polynomial = self.poly("polynomial", given.degree, given.terms)?;
        let exact = radii.is_empty() && uncertainty.is_zero();
        form(exact || body.midpoint_roots.is_some(), "inexact coefficients need midpoint_roots")?;

        let factors = body.factors.into_iter().map(|factor| self.factor(factor));
        let factors = factors.collect::<Result<_, _>>()?;
        let mut discs = self.discs("roots", body.roots, body.digits)?;
        discs.extend(self.discs("omitted", body.omitted, 0)?);
        let midpoint_roots = body.midpoint_roots.map(|list| self.discs("midpoint_roots", list, 0));
        let midpoint_roots = midpoint_roots.transpose()?;
        let names_factor = discs.iter().any(|disc| disc.factor.is_some());
        form(midpoint_roots.is_none() || !names_factor, "only midpoint_roots may name factors")?;
        Ok(Certificate {
            digits: body.digits,
            polynomial,
            radii,
            uncertainty,
            expression: given.expression,
            real_coefficients: given.real_coefficients,
            factors,
            discs,
            midpoint_roots,
            unproved: self.unproved,
        })
    }

    fn factor(&mut self, factor: JsonFactor) -> Result<(Poly, usize), InputError> {
        self.note("factors[].", factor.other);
        form(factor.terms.iter().all(|term| term.radius.is_none()), "a factor has a radius")?;
        let poly = self.poly("factors[]", factor.degree, factor.terms)?;
        Ok((poly, multiplicity(factor.multiplicity)?))
    }

    fn poly(&mut self, key: &str, degree: usize, list: Vec<JsonTerm>) -> Result<Poly, InputError> {
        at_most(degree, MAX_DEGREE, "degree")?;
        let (mut terms, prefix) = (BTreeMap::new(), format!("{key}.terms[]."));
        for term in list {
            self.note(&prefix, term.other);
            let power = at_most(term.power, MAX_DEGREE, "power")?;
            let earlier = terms.insert(power, self.numbers.complex(&term.re, &term.im)?);
            form(earlier.is_none(), "two terms have the same power")?;
        }
        let terms = terms.into_iter().rev().filter(|term| !term.1.is_zero()).collect();
        Ok(Poly { degree, terms })
    }

    fn discs(&mut self, key: &str, list: Vec<JsonDisc>, digits: u32) -> Result<Vec<Disc>, InputError> {
        let prefix = format!("{key}[].");
        let convert = |(index, disc): (usize, JsonDisc)| {
            self.note(&prefix, disc.other);
            Ok(Disc {
                name: format!("{key}[{index}]"),
                centre: self.numbers.complex(&disc.re, &disc.im)?,
                radius: self.numbers.non_negative(&disc.radius)?,
                multiplicity: multiplicity(disc.multiplicity)?,
                isolated: disc.isolated,
                real: disc.real,
                factor: disc.factor,
                digits: digits.max(disc.digits.unwrap_or(0)),
            })
        };
        list.into_iter().enumerate().map(convert).collect()
    }

    fn optional(&mut self, text: &Option<String>) -> Result<Rational, InputError> {
        text.as_ref().map_or(Ok(Rational::new()), |text| self.numbers.non_negative(text))
    }

    fn note(&mut self, prefix: &str, keys: OtherKeys) {
        self.unproved.extend(keys.into_keys().map(|key| format!("{prefix}{}", key.escape_debug())));
    }
}
