//! The keys of a certificate, in the order that they are written.

use serde::{Deserialize, Serialize};

use crate::output::json::{List, Text};

#[derive(Serialize, Deserialize)]
pub struct Certificate<'a> {
    pub format: Text<'a>,
    pub version: u32,
    pub status: Text<'a>,
    pub digits: u32,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub gauss: Option<Rule<'a>>,
    pub polynomial: Subject<'a>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub factors: Option<List<'a, Factor<'a>>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub selection: Option<Text<'a>>,
    pub roots: List<'a, RootEntry<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub omitted: Option<List<'a, RootEntry<'a>>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub midpoint_roots: Option<List<'a, RootEntry<'a>>>,
}

/// The Gauss rule whose nodes are the roots.
#[derive(Serialize, Deserialize)]
pub struct Rule<'a> {
    pub family: Text<'a>,
    pub points: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub alpha: Option<Text<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub beta: Option<Text<'a>>,
}

/// The polynomial that the certificate is about.
#[derive(Serialize, Deserialize)]
pub struct Subject<'a> {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub expression: Option<Text<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub uncertainty: Option<Text<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub real_coefficients: Option<bool>,
    pub degree: usize,
    pub terms: List<'a, TermEntry<'a>>,
}

#[derive(Serialize, Deserialize)]
pub struct Factor<'a> {
    pub multiplicity: usize,
    pub degree: usize,
    pub terms: List<'a, TermEntry<'a>>,
}

#[derive(Serialize, Deserialize, PartialEq)]
pub struct TermEntry<'a> {
    pub power: usize,
    pub re: Text<'a>,
    pub im: Text<'a>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub radius: Option<Text<'a>>,
}

#[derive(Serialize, Deserialize)]
pub struct RootEntry<'a> {
    pub re: Text<'a>,
    pub im: Text<'a>,
    pub radius: Text<'a>,
    pub multiplicity: usize,
    pub isolated: bool,
    pub real: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub factor: Option<usize>,
    #[serde(flatten)]
    pub details: RootDetails<'a>,
}

/// The keys that options add to an entry of `roots`.
#[derive(Default, Serialize, Deserialize)]
pub struct RootDetails<'a> {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub digits: Option<u32>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub location: Option<Text<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub rounded: Option<RoundedEntry<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub condition: Option<Text<'a>>,
    /// If any root has one, the others have `null`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub holder_condition: Option<Option<Text<'a>>>,
    #[serde(flatten)]
    pub polar: Option<PolarEntry<'a>>,
    #[serde(flatten)]
    pub weight: Option<WeightEntry<'a>>,
}

#[derive(Serialize, Deserialize)]
pub struct WeightEntry<'a> {
    pub weight: Text<'a>,
    pub weight_radius: Text<'a>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub weight_f64: Option<RoundedWeight<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub weight_f32: Option<RoundedWeight<'a>>,
}

#[derive(Serialize, Deserialize)]
pub struct RoundedWeight<'a> {
    pub value: Text<'a>,
    pub hex: Text<'a>,
    pub range: Text<'a>,
}

#[derive(Serialize, Deserialize)]
pub struct RoundedEntry<'a> {
    pub r#type: Text<'a>,
    pub re: Text<'a>,
    pub im: Text<'a>,
    pub re_hex: Text<'a>,
    pub im_hex: Text<'a>,
    pub re_range: Text<'a>,
    pub im_range: Text<'a>,
}

#[derive(Serialize, Deserialize)]
pub struct PolarEntry<'a> {
    pub modulus: Text<'a>,
    pub modulus_radius: Text<'a>,
    pub angle: Text<'a>,
    pub angle_radius: Text<'a>,
}

/// What stands in for a certificate when the work stopped early.
#[derive(Serialize)]
pub struct NotCertified<'a> {
    pub format: Text<'a>,
    pub version: u32,
    pub status: Text<'a>,
    pub reason: Text<'a>,
    pub unproved_estimates: List<'a, EstimateEntry<'a>>,
}

#[derive(Serialize)]
pub struct EstimateEntry<'a> {
    pub re: Text<'a>,
    pub im: Text<'a>,
    pub multiplicity: usize,
}
