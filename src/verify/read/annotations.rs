//! Reads the keys that options add: regions, rounded values, conditions, polar values and weights.

use std::cmp::Ordering::{Greater, Less};

use rug::Rational;

use super::json::{Json, Object, Reading};
use super::number::Numbers;
use super::rounded;
use crate::limits::MAX_DEGREE;
use crate::verify::annotation::{
    Annotations, Binary, Boundary, Family, Gauss, Location, Region, Within,
};
use crate::verify::number::Exact;

/// What the top of the file gives a meaning to. Without it, a disc's key is left unread.
#[derive(Clone, Copy)]
pub struct Context {
    pub has_region: bool,
    pub has_rule: bool,
}

/// The path of an object within a disc, and the members of it that were not read.
pub type Leftover<'a> = (&'static str, Object<'a>);

pub fn region(json: Json<'_>, numbers: &mut Numbers) -> Reading<(String, Region)> {
    let text: String = json.plain("a string")?;
    let (name, rest) = text.split_once(':').unwrap_or((&text, ""));
    let (zero, mut number) = (Rational::new(), |text: &str| numbers.parse(json, text));
    let region = match (name, &rest.split(',').collect::<Vec<_>>()[..]) {
        ("real", [""]) => Region::Interval([None, None]),
        ("left-half-plane", [""]) => Region::Side(Boundary::Re(zero), Less),
        ("right-half-plane", [""]) => Region::Side(Boundary::Re(zero), Greater),
        ("lower-half-plane", [""]) => Region::Side(Boundary::Im(zero), Less),
        ("upper-half-plane", [""]) => Region::Side(Boundary::Im(zero), Greater),
        ("unit-disc", [""]) => Region::Side(Boundary::Circle(Exact::default(), 1.into()), Less),
        ("disc", [re, im, radius]) => {
            let (centre, radius) = (Exact { re: number(re)?, im: number(im)? }, number(radius)?);
            json.require(radius.is_positive(), "the radius of a region is not positive")?;
            Region::Side(Boundary::Circle(centre, radius), Less)
        }
        ("interval", [low, high]) => {
            let low = (*low != "-inf").then(|| number(low)).transpose()?;
            let high = (*high != "inf").then(|| number(high)).transpose()?;
            let ordered = low.as_ref().zip(high.as_ref()).is_none_or(|(low, high)| low <= high);
            json.require(ordered, "the lower end of an interval must come first")?;
            Region::Interval([low, high])
        }
        _ => return Err(json.fault("expected a region, such as \"real\" or \"disc:0,1/2,3\"")),
    };
    Ok((text, region))
}

pub fn gauss(object: &mut Object<'_>, numbers: &mut Numbers) -> Reading<Gauss> {
    let (name, points) = (object.take("family")?, object.take("points")?);
    let mut exponent = |key| {
        let json = object.take(key)?;
        let value = numbers.real(json)?;
        json.require(value > -1, "an exponent of the weight function is not above -1")?;
        Reading::Ok(value)
    };
    let family = match name.plain::<String>("a string")?.as_str() {
        "legendre" => Family::Jacobi { alpha: Rational::new(), beta: Rational::new() },
        "jacobi" => Family::Jacobi { alpha: exponent("alpha")?, beta: exponent("beta")? },
        "laguerre" => Family::Laguerre { alpha: exponent("alpha")? },
        "hermite" => Family::Hermite,
        _ => {
            return Err(
                name.fault("expected \"legendre\", \"jacobi\", \"laguerre\" or \"hermite\"")
            );
        }
    };
    let count = points.whole()?;
    points.require((1..=MAX_DEGREE as u64).contains(&count), "the points are out of range")?;
    Ok(Gauss { family, points: count as usize })
}

/// Takes the annotations out of an entry of `roots`.
pub fn of_disc<'a>(
    disc: &mut Object<'a>,
    context: Context,
    numbers: &mut Numbers,
    leftovers: &mut Vec<Leftover<'a>>,
) -> Reading<Annotations> {
    let mut found = Annotations::default();
    if context.has_region {
        found.location = disc.optional("location").map(location).transpose()?;
    }
    if let Some(json) = disc.optional("rounded") {
        let mut object = json.object()?;
        let name = object.take("type")?;
        let binary = match name.plain::<String>("a string")?.as_str() {
            "f32" => Binary::F32,
            "f64" => Binary::F64,
            _ => return Err(name.fault("expected \"f64\" or \"f32\"")),
        };
        let re = rounded::read(&mut object, binary, ["re", "re_hex", "re_range"])?;
        found.rounded =
            Some([re, rounded::read(&mut object, binary, ["im", "im_hex", "im_range"])?]);
        leftovers.push(("roots[].rounded.", object));
    }
    let mut unless = |key, absent: &str| {
        let read = |json: Json<'_>| (!json.is(absent)).then(|| numbers.real(json)).transpose();
        disc.optional(key).map(read).transpose()
    };
    found.condition = unless("condition", "\"inf\"")?;
    found.holder_condition = unless("holder_condition", "null")?;

    let mut within = |disc: &mut Object<'_>, [middle, radius]: [&str; 2]| {
        let middle = numbers.real(disc.take(middle)?)?;
        Reading::Ok(Within { middle, radius: numbers.non_negative(disc.take(radius)?)? })
    };
    let [modulus, angle] = [["modulus", "modulus_radius"], ["angle", "angle_radius"]];
    if modulus.iter().chain(&angle).all(|key| disc.has(key)) {
        found.polar = Some(Box::new([within(disc, modulus)?, within(disc, angle)?]));
    }
    if context.has_rule {
        let (weight, radius) = (disc.take("weight")?, disc.take("weight_radius")?);
        found.weight = Some(Box::new(numbers.scaled(weight, radius)?));
        for (key, path, binary) in [
            ("weight_f32", "roots[].weight_f32.", Binary::F32),
            ("weight_f64", "roots[].weight_f64.", Binary::F64),
        ] {
            if let Some(mut object) = disc.optional(key).map(Json::object).transpose()? {
                found.rounded_weights.push(rounded::read(
                    &mut object,
                    binary,
                    ["value", "hex", "range"],
                )?);
                leftovers.push((path, object));
            }
        }
    }
    Ok(found)
}

fn location(json: Json<'_>) -> Reading<Location> {
    match json.plain::<String>("a string")?.as_str() {
        "inside" => Ok(Location::Inside),
        "on_boundary" => Ok(Location::OnBoundary),
        "outside" => Ok(Location::Outside),
        _ => Err(json.fault("expected \"inside\" or \"on_boundary\"")),
    }
}
