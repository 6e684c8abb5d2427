//! From a code file's keys to a code.

use super::document::{Source, Table, Value};
use super::field::FieldOrder;
use super::{AnyField, CodeFile, Loaded};
use crate::Error;
use crate::input::Notation;
use nongrs::{AnyCode, Field, GrsCode, RothLempelCode, TaggedCode, TgrsCode, Twist};
use nongrs::{codes_tgrs, gs_algebra, gs_core};

const KEYS: [&str; 11] = [
    "field",
    "modulus",
    "family",
    "length",
    "k",
    "points",
    "multipliers",
    "twists",
    "delta",
    "tail",
    "amd",
];

#[derive(Clone, Copy, PartialEq, Eq)]
enum FamilyName {
    Grs,
    Tgrs,
    RothLempel,
}

pub(super) fn read(source: &Source<'_>) -> Result<CodeFile, Error> {
    let document = source.parse()?;
    let table = Table::new(source, None, &document, &KEYS)?;
    Ok(match field(&table)? {
        AnyField::Runtime(notation) => CodeFile::Runtime(load(&table, notation)?),
        AnyField::Bn254(notation) => CodeFile::Bn254(load(&table, notation)?),
    })
}

fn field(table: &Table<'_>) -> Result<AnyField, Error> {
    let name = table.require("field")?;
    let order = FieldOrder::parse(name.text()?).map_err(|message| name.error(message))?;
    let Some(modulus) = table.get("modulus") else {
        return order.build(None).map_err(|message| name.error(message));
    };
    let base = if let FieldOrder::Runtime(order) = order { FieldOrder::prime(order) } else { None };
    let coefficients = match base.map(|prime| FieldOrder::Runtime(prime).build(None)) {
        Some(Ok(AnyField::Runtime(mut base))) => modulus.elements(&mut base)?,
        _ => Vec::new(),
    };
    order.build(Some(&coefficients)).map_err(|message| modulus.error(message))
}

fn family(table: &Table<'_>) -> Result<FamilyName, Error> {
    let name = table.require("family")?;
    let family = match &*name.text()?.to_lowercase().replace(['-', '_', ' '], "") {
        "grs" => FamilyName::Grs,
        "tgrs" => FamilyName::Tgrs,
        "rl" | "rothlempel" => FamilyName::RothLempel,
        _ => return Err(name.expected("\"grs\", \"tgrs\" or \"rl\"")),
    };
    for (key, owner, owner_name) in [
        ("twists", FamilyName::Tgrs, "tgrs"),
        ("delta", FamilyName::RothLempel, "rl"),
        ("tail", FamilyName::RothLempel, "rl"),
    ] {
        if let Some(value) = table.get(key).filter(|_| family != owner) {
            return Err(value.error(format!("`{key}` belongs to the family \"{owner_name}\" only")));
        }
    }
    Ok(family)
}

fn tail<F: Field>(
    table: &Table<'_>,
    notation: &mut Notation<F>,
) -> Result<Vec<Vec<F::Elem>>, Error> {
    match (table.get("delta"), table.get("tail")) {
        (Some(delta), None) => Ok(vec![vec![notation.field().one(), delta.element(notation)?]]),
        (None, Some(tail)) => tail.items()?.map(|symbol| symbol.elements(notation)).collect(),
        _ => {
            Err(table
                .error(&["tail", "family"], "the family \"rl\" needs either `delta` or `tail`"))
        }
    }
}

fn points<F: Field>(
    table: &Table<'_>,
    notation: &mut Notation<F>,
    appended: usize,
) -> Result<Vec<F::Elem>, Error> {
    let given = table.get("points");
    let field = notation.field().clone();
    let with_tail =
        if appended > 0 { format!(" besides the {appended} appended") } else { String::new() };
    if let Some(list) = given.filter(|points| !points.is_table()) {
        let points = list.elements(notation)?;
        return match table.get("length").map(|length| length.count()).transpose()? {
            Some(length) if length != points.len() + appended => Err(list.error(format!(
                "the length is {length}, but there are {} points{with_tail}",
                points.len()
            ))),
            _ => Ok(points),
        };
    }
    let value = table.require("length")?;
    let length = value.count()?;
    let limit = GrsCode::<F>::MAX_POINTS;
    let count = length.saturating_sub(appended);
    if !(1..=limit).contains(&count) {
        return Err(value.error(format!(
            "the length is {length}, but must give from 1 to {limit} points{with_tail}"
        )));
    }
    if field.order() < count.into() {
        let name = notation.name();
        let order = field.order();
        return Err(value.error(format!("the length {length} needs {count} distinct points{with_tail}, but {name} has only {order} elements")));
    }
    match given {
        Some(progression) => {
            let ratio =
                progression.table(&["powers_of"])?.require("powers_of")?.element(notation)?;
            Ok(gs_algebra::low_level::powers(&field, ratio, count))
        }
        None => Ok((0..count as u64).filter_map(|number| field.element(number)).collect()),
    }
}

fn twist<F: Field>(value: Value<'_>, notation: &mut Notation<F>) -> Result<Twist<F::Elem>, Error> {
    let table = value.table(&["t", "h", "eta"])?;
    Ok(Twist {
        shift: table.require("t")?.count()?,
        hook: table.require("h")?.count()?,
        coefficient: table.require("eta")?.element(notation)?,
    })
}

fn load<F: Field>(table: &Table<'_>, fresh: Notation<F>) -> Result<Loaded<F>, Error> {
    let notation = &mut fresh.clone();
    let field = fresh.field().clone();
    let family = family(table)?;
    let dimension = table.require("k")?.count()?;
    let tail = if family == FamilyName::RothLempel { tail(table, notation)? } else { Vec::new() };
    let points = points(table, notation, tail.len())?;
    let multipliers =
        table.get("multipliers").map(|multipliers| multipliers.elements(notation)).transpose()?;
    let multipliers = multipliers.unwrap_or_else(|| vec![field.one(); points.len() + tail.len()]);

    let code: Result<AnyCode<F>, nongrs::Error> = match family {
        FamilyName::Grs => GrsCode::builder_over(field, points, dimension)
            .multipliers(multipliers)
            .build()
            .map(Into::into)
            .map_err(Into::into),
        FamilyName::Tgrs => {
            let twists = table
                .require("twists")?
                .items()?
                .map(|value| twist(value, notation))
                .collect::<Result<Vec<_>, _>>()?;
            let builder = TgrsCode::builder_over(field, points, dimension).twists(twists);
            builder.multipliers(multipliers).build().map(Into::into).map_err(Into::into)
        }
        FamilyName::RothLempel => {
            let builder = RothLempelCode::builder_over(field, points, dimension).tail(tail);
            builder.multipliers(multipliers).build().map(Into::into).map_err(Into::into)
        }
    };
    let code = code.map_err(|error| locate(table, &error))?;
    let tagged = table.get("amd").map(|amd| tagged(amd, &code, notation)).transpose()?;
    Ok(Loaded { notation: fresh, code, tagged })
}

fn tagged<F: Field>(
    value: Value<'_>,
    code: &AnyCode<F>,
    notation: &mut Notation<F>,
) -> Result<TaggedCode<AnyCode<F>>, Error> {
    let table = value.table(&["block", "modulus"])?;
    let block = table.require("block")?.count()?;
    let tagged = match table.get("modulus").map(|modulus| modulus.elements(notation)).transpose()? {
        None => TaggedCode::new(code.clone(), block),
        Some(modulus) if modulus.len().checked_sub(1) == Some(block) => {
            TaggedCode::with_modulus(code.clone(), &modulus)
        }
        Some(modulus) => {
            let message = format!(
                "the AMD modulus has {} coefficients, but must have one more than the block size, {block}",
                modulus.len()
            );
            return Err(table.error(&["modulus"], message));
        }
    };
    tagged.map_err(|error| value.error(error))
}

/// Puts a refusal of the library's at the line that caused it.
fn locate(table: &Table<'_>, error: &nongrs::Error) -> Error {
    use codes_tgrs::Error::{Coefficient, Hook, RepeatedTwist, Shift};
    use gs_core::Error::{Dimension, MultiplierCount, ZeroMultiplier};
    use nongrs::Error::{Algebra, Core, RothLempel, Tgrs};
    let (keys, index): (&[&str], _) = match *error {
        Tgrs(
            Shift { index, .. }
            | Hook { index, .. }
            | Coefficient { index, .. }
            | RepeatedTwist { second: index, .. },
        ) => (&["twists"], Some(index)),
        Core(ZeroMultiplier { index }) => (&["multipliers"], Some(index)),
        Core(MultiplierCount { .. }) => (&["multipliers"], None),
        Core(Dimension { .. }) => (&["k"], None),
        Algebra(gs_algebra::Error::RepeatedPoint { second, .. }) => (&["points"], Some(second)),
        RothLempel(_) => (&["tail", "delta"], None),
        _ => (&["points", "length"], None),
    };
    let item = index.and_then(|index| table.get(keys[0])?.items().ok()?.nth(index));
    item.map_or_else(|| table.error(keys, error), |item| item.error(error))
}
