//! Reads a certificate into exact numbers. It checks the form, and none of the claims.

mod annotations;
mod json;
mod number;
mod rounded;

use std::borrow::Cow;
use std::collections::{BTreeMap, BTreeSet};

use rug::Rational;

use self::annotations::Context;
use self::json::{Json, Object, quoted};
pub use self::json::{REMARKS, is_comment};
use self::number::Numbers;
use super::annotation::Gauss;
use super::certificate::{Certificate, Disc, Name, Poly};
use super::claim::too_large;
use super::number::Exact;
use crate::error::{Error, InputError};
use crate::limits::{MAX_DEGREE, MAX_DIGITS};
use crate::runtime::progress::Monitor;

/// The keys that make claims. Out of place or in other letters, they could pass for proved ones.
const RESERVED: &str = "format version status digits polynomial degree terms power re im radius \
    uncertainty expression real_coefficients factors factor multiplicity roots omitted \
    midpoint_roots isolated real";
const MAX_UNKNOWN_KEYS: usize = 64;

/// Returns `None` for the report of a run that certified nothing.
pub fn certificate(file: &str, monitor: &Monitor) -> Result<Option<Certificate>, Error> {
    let file = json::without_remarks(file.trim_start_matches('\u{feff}'));
    let mut top = Json::parse(&file)?.object()?;
    let format = top.take("format")?;
    let name: String = format.plain("a string")?;
    format.require(name != "rootflow-error", "it is the record of an input that was refused")?;
    format.require(name == "rootflow-certificate", "its format is not \"rootflow-certificate\"")?;
    let version = top.take("version")?;
    version.require(version.whole()? == 1, "only version 1 is known")?;
    let status = top.take("status")?;
    match status.plain::<String>("a string")?.as_str() {
        "certified" => {}
        "not-certified" => return Ok(None),
        _ => return Err(status.fault("expected \"certified\" or \"not-certified\"").into()),
    }
    let remarks = matches!(file, Cow::Owned(_)).then(|| REMARKS.into());
    let (numbers, unproved) = (Numbers::for_file(file.len()), remarks.into_iter().collect());
    Reader { numbers, unproved, monitor }.certificate(top).map(Some)
}

struct Reader<'a> {
    numbers: Numbers,
    unproved: BTreeSet<String>,
    monitor: &'a Monitor,
}

impl Reader<'_> {
    fn certificate(mut self, mut top: Object<'_>) -> Result<Certificate, Error> {
        let digits = whole(top.take("digits")?, MAX_DIGITS as usize, "digits")? as u32;
        let place = top.take("polynomial")?;
        let mut given = place.object()?;
        let mut radii = BTreeMap::new();
        let mut polynomial = self.poly("polynomial", &mut given, Some(&mut radii))?;
        // The proofs of these compute with the coefficients exactly.
        let is_needed = top.has("midpoint_roots") || top.has("gauss") || given.has("expression");
        self.numbers.write_out(place, &mut polynomial, is_needed)?;
        let uncertainty = given.optional("uncertainty").map(|json| self.numbers.non_negative(json));
        let uncertainty = uncertainty.transpose()?.unwrap_or_default();
        let expression =
            given.optional("expression").map(|json| json.plain("a string")).transpose()?;
        let real_coefficients = given.optional("real_coefficients").map_or(Ok(false), boolean)?;
        self.rest("polynomial.", given)?;

        let mut factors = Vec::new();
        if let Some(list) = top.optional("factors") {
            for factor in list.array()? {
                let (mut poly, times) = self.factor(factor)?;
                self.numbers.write_out(factor, &mut poly, is_needed)?;
                factors.push((poly, times));
            }
        }
        let midpoint_roots = top.optional("midpoint_roots");
        let exact = midpoint_roots.is_none();
        let has_tolerance = !(radii.is_empty() && uncertainty.is_zero());
        place.require(!(exact && has_tolerance), "inexact coefficients need midpoint_roots")?;
        let selection = top.optional("selection");
        let selection =
            selection.map(|json| annotations::region(json, &mut self.numbers)).transpose()?;
        let gauss = top.optional("gauss").map(|json| self.gauss(json)).transpose()?;
        let context = Context { has_region: selection.is_some(), has_rule: gauss.is_some() };
        let midpoint_roots =
            midpoint_roots.map(|list| self.discs("midpoint_roots", list, 0, true, None));
        let midpoint_roots = midpoint_roots.transpose()?;
        let mut discs = self.discs("roots", top.take("roots")?, digits, exact, Some(context))?;
        let printed = discs.len();
        if let Some(list) = top.optional("omitted") {
            discs.extend(self.discs("omitted", list, 0, exact, None)?);
        }
        self.rest("", top)?;
        Ok(Certificate {
            digits,
            polynomial,
            radii,
            uncertainty,
            expression,
            real_coefficients,
            factors,
            omitted: discs.len() - printed,
            discs,
            midpoint_roots,
            selection,
            gauss,
            unproved: self.unproved,
        })
    }

    fn gauss(&mut self, json: Json<'_>) -> Result<Gauss, InputError> {
        let mut object = json.object()?;
        let rule = annotations::gauss(&mut object, &mut self.numbers)?;
        self.rest("gauss.", object).map(|()| rule)
    }

    fn factor(&mut self, json: Json<'_>) -> Result<(Poly, usize), Error> {
        let mut factor = json.object()?;
        let poly = self.poly("factors[]", &mut factor, None)?;
        json.require(poly.degree > 0, "a factor is constant")?;
        let times = multiplicity(&mut factor)?;
        self.rest("factors[].", factor)?;
        Ok((poly, times))
    }

    /// Reads `degree` and `terms`. The terms may have radii only if `radii` is there to take them.
    fn poly(
        &mut self,
        path: &str,
        object: &mut Object<'_>,
        mut radii: Option<&mut BTreeMap<usize, Rational>>,
    ) -> Result<Poly, Error> {
        let degree = whole(object.take("degree")?, MAX_DEGREE, "the degree")?;
        let (mut terms, path) = (BTreeMap::new(), format!("{path}.terms[]."));
        for json in object.take("terms")?.array()? {
            let mut term = json.object()?;
            let power = whole(term.take("power")?, MAX_DEGREE, "a power")?;
            self.monitor.check()?;
            let coefficient = self.numbers.coefficient(term.take("re")?, term.take("im")?)?;
            let earlier = terms.insert(power, coefficient);
            json.require(earlier.is_none(), "two terms have the same power")?;
            if let Some(radii) = &mut radii
                && let Some(radius) = term.optional("radius")
            {
                let radius = self.numbers.non_negative(radius)?;
                radii.extend((!radius.is_zero()).then_some((power, radius)));
            }
            self.rest(&path, term)?;
        }
        let terms = terms.into_iter().rev().filter(|(_, (coefficient, _))| !coefficient.is_zero());
        let (terms, tens) =
            terms.map(|(power, (coefficient, ten))| ((power, coefficient), ten)).unzip();
        Ok(Poly { degree, terms, tens })
    }

    /// Only a list with a `context` may have the keys that options add.
    fn discs(
        &mut self,
        key: &'static str,
        list: Json<'_>,
        digits: u32,
        of_factors: bool,
        context: Option<Context>,
    ) -> Result<Vec<Disc>, Error> {
        let path = format!("{key}[].");
        let read = |(index, json): (usize, Json<'_>)| {
            let mut object = json.object()?;
            let own = object.optional("digits");
            let own = own.map_or(Ok(0), |json| whole(json, MAX_DIGITS as usize, "digits"))?;
            let factor = if of_factors { object.optional("factor") } else { None };
            let mut disc = Disc {
                name: Name { list: key, index },
                centre: self.complex(&mut object)?,
                radius: self.numbers.non_negative(object.take("radius")?)?,
                multiplicity: multiplicity(&mut object)?,
                isolated: boolean(object.take("isolated")?)?,
                real: object.take("real")?.plain("true, false or null")?,
                factor: factor.map(|json| whole(json, MAX_DEGREE, "a factor")).transpose()?,
                digits: digits.max(own as u32),
                annotations: None,
            };
            if let Some(context) = context.filter(|c| c.has_rule || !object.members.is_empty()) {
                let mut inner = Vec::new();
                let found =
                    annotations::of_disc(&mut object, context, &mut self.numbers, &mut inner);
                disc.annotations = Some(found?.into());
                inner.into_iter().try_for_each(|(path, object)| self.rest(path, object))?;
            }
            self.rest(&path, object)?;
            Ok(disc)
        };
        list.array()?.enumerate().map(read).collect()
    }

    fn complex(&mut self, object: &mut Object<'_>) -> Result<Exact, Error> {
        self.monitor.check()?;
        let re = self.numbers.real(object.take("re")?)?;
        Ok(Exact { re, im: self.numbers.real(object.take("im")?)? })
    }

    /// Records the members that were not taken, so that the verdict disowns them.
    fn rest(&mut self, path: &str, object: Object<'_>) -> Result<(), InputError> {
        for (key, value) in object.members {
            let shown = quoted(&key);
            let reserved = RESERVED.split(' ').any(|word| word.eq_ignore_ascii_case(key.trim()));
            if reserved || !key.is_ascii() {
                return Err(value.fault(&format!("the key {shown} does not belong here")));
            }
            value.require_shallow()?;
            self.unproved.insert(format!("{path}{}", &shown[1..shown.len() - 1]));
            value.require(self.unproved.len() <= MAX_UNKNOWN_KEYS, "too many keys are unknown")?;
        }
        Ok(())
    }
}

fn whole(json: Json<'_>, limit: usize, what: &str) -> Result<usize, InputError> {
    let value = json.whole()?;
    if value > limit as u64 {
        return Err(json.place(too_large(&format!("{what} is above the limit of {limit}"))));
    }
    Ok(value as usize)
}

fn multiplicity(object: &mut Object<'_>) -> Result<usize, InputError> {
    let json = object.take("multiplicity")?;
    let value = whole(json, MAX_DEGREE, "a multiplicity")?;
    json.require(value > 0, "a multiplicity is zero")?;
    Ok(value)
}

fn boolean(json: Json<'_>) -> Result<bool, InputError> {
    json.plain("true or false")
}
