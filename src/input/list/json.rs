//! JSON objects: certificates, and records with named fields. Numbers never pass through doubles.

use std::collections::BTreeMap;

use serde_json::value::RawValue;

use super::columns::{Role, role};
use super::split::pieces;
use super::{Content, Reader};
use crate::error::InputError;

type Object<'a> = BTreeMap<String, &'a RawValue>;

/// Whether the text opens with an object or an array of objects. Other arrays are plain lists.
pub(in crate::input) fn has_objects(text: &str) -> bool {
    let text = text.trim_start();
    let object = text.strip_prefix('[').unwrap_or(text).trim_start().strip_prefix('{');
    let key = object.and_then(|object| object.trim_start().strip_prefix('"')?.split_once('"'));
    key.is_some_and(|(_, rest)| rest.trim_start().starts_with(':'))
}

impl<'a> Reader<'a> {
    pub(super) fn json(&mut self) -> Result<(), InputError> {
        let whole: &RawValue = serde_json::from_str(self.text).map_err(|error| {
            let cause = if error.is_eof() { "is it truncated?" } else { "it is malformed" };
            InputError::new(format!("cannot read the JSON ({error}): {cause}"))
        })?;
        self.json_list(whole.get(), 0)
    }

    fn json_list(&mut self, json: &'a str, depth: usize) -> Result<(), InputError> {
        if let Some(inside) = json.strip_prefix('[').and_then(|json| json.strip_suffix(']')) {
            return self.members(inside)?.into_iter().try_for_each(|item| self.json_entry(item));
        }
        let keys = match self.content {
            Content::Roots => &["roots", "unproved_estimates", "zeros"][..],
            Content::Coefficients => &["coefficients", "coeffs", "polynomial", "terms"],
        };
        let object = self.object(json)?;
        if self.content == Content::Coefficients {
            self.refuse_unread(&object)?;
            if object.contains_key("uncertainty") {
                let note = "the stated uncertainty is not applied: the coefficients are exact unless you pass --uncertainty";
                self.list.notes.push(note.into());
            }
        }
        if let Some(list) = keys.iter().find_map(|key| object.get(*key)).filter(|_| depth < 2) {
            self.json_list(list.get(), depth + 1)?;
            // A certificate of a region lists the other roots apart.
            return object
                .get("omitted")
                .filter(|_| self.content == Content::Roots)
                .map_or(Ok(()), |rest| self.json_list(rest.get(), depth + 1));
        }
        let column = |wanted| {
            let array = field(&object, wanted)?;
            array.strip_prefix('[')?.strip_suffix(']')
        };
        let (Some(re), Some(im)) = (column(Role::Re), column(Role::Im)) else {
            let fault = InputError::new(format!("the JSON object has no list `{}`", keys[0]));
            return Err(self.at(json, fault));
        };
        let (re, im) = (self.members(re)?, self.members(im)?);
        if re.len() != im.len() {
            return Err(
                self.at(json, InputError::new("the real and imaginary parts differ in number"))
            );
        }
        re.into_iter().zip(im).try_for_each(|(re, im)| self.record(re, Some(im), None))
    }

    /// Fails on a field that changes what the coefficients mean.
    fn refuse_unread(&self, object: &Object<'a>) -> Result<(), InputError> {
        let keys = ["order", "ascending", "basis", "expression"];
        let Some((key, value)) = keys.iter().find_map(|key| object.get_key_value(*key)) else {
            return Ok(());
        };
        let fault = InputError::new(format!("the field `{key}` would be ignored"));
        Err(self.at(
            value.get(),
            fault.hint("give the expression or the list alone, with --ascending or --basis"),
        ))
    }

    fn members(&mut self, inside: &'a str) -> Result<Vec<&'a str>, InputError> {
        self.collect(pieces(inside, |c| c == ',').filter(|item| !item.is_empty()))
    }

    fn object(&self, json: &'a str) -> Result<Object<'a>, InputError> {
        // The map's nodes are not counted by the budget.
        const MOST_FIELDS: usize = 1000;
        let is_small = pieces(json.get(1..).unwrap_or(""), |c| c == ',').nth(MOST_FIELDS).is_none();
        let object = is_small.then(|| serde_json::from_str(json).ok()).flatten();
        object.ok_or_else(|| self.at(json, InputError::new("expected a list of numbers")))
    }

    fn json_entry(&mut self, json: &'a str) -> Result<(), InputError> {
        if !json.starts_with('{') {
            return self.push(json);
        }
        let object = self.object(json)?;
        let extra = if self.content == Content::Roots { Role::Multiplicity } else { Role::Power };
        let Some(main) = field(&object, Role::Re).or_else(|| field(&object, Role::Value)) else {
            return Err(self.at(json, InputError::new("this entry has no field `re`")));
        };
        let im = field(&object, Role::Im);
        if im.is_none()
            && object.keys().any(|key| role(key).is_none())
            && field(&object, Role::Re).is_some()
        {
            return Err(self.at(json, InputError::new("this entry has no field `im`")));
        }
        self.record(main, im, field(&object, extra))
    }
}

/// The shortest name wins, so that a certificate's `re` comes before its flag `real`.
fn field<'a>(object: &Object<'a>, wanted: Role) -> Option<&'a str> {
    object
        .iter()
        .filter(|(key, _)| role(key) == Some(wanted))
        .min_by_key(|(key, _)| key.len())
        .map(|(_, value)| value.get())
}
