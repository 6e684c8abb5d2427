//! `analyze`: the code's structure. What is not settled is `null` in JSON, beside its bounds.

use crate::Error;
use crate::args::AnalyzeArgs;
use crate::batch::Output;
use crate::output::json_symbols;
use nongrs::{Code, Field, analysis};
use nongrs_formats::Loaded;
use nongrs_formats::{Printer, Spelling};
use serde_json::json;

pub(super) fn run<F: Field>(
    loaded: &Loaded<F>,
    args: &AnalyzeArgs,
    out: Output<'_>,
) -> Result<(), Error> {
    let found = analysis::analyze(&loaded.code, args.max_seconds)?;
    let distances = &found.distances;
    let printer = Printer::new(loaded.code.field(), Spelling::Text);
    let numbers = [
        ("distance", "distance", distances.distance),
        ("dual_distance", "dual distance", distances.dual_distance),
        ("schur_square_dimension", "Schur square dimension", found.schur_square_dimension),
        ("hull_dimension", "hull dimension", found.hull_dimension),
    ];
    let tests = [
        ("mds", "MDS", distances.is_mds()),
        ("near_mds", "near-MDS", distances.is_near_mds()),
        ("self_dual", "self-dual", found.is_self_dual()),
        ("lcd", "LCD", found.is_lcd()),
    ];
    if args.json {
        let mut object = json!({ "length": distances.length, "dimension": distances.dimension });
        for (key, _, bounds) in numbers.iter() {
            object[key] = json!(bounds.exact());
        }
        for (key, _, answer) in tests.iter() {
            object[key] = json!(answer);
        }
        object["bounds"] = numbers
            .iter()
            .map(|(key, _, bounds)| (*key, json!([bounds.lower, bounds.upper])))
            .collect();
        object["witness"] = json!(
            distances.witness.as_ref().map(|witness| json_symbols(loaded.code.field(), witness))
        );
        return Ok(writeln!(out, "{object}")?);
    }
    writeln!(
        out,
        "{:<24}{}\n{:<24}{}",
        "length", distances.length, "dimension", distances.dimension
    )?;
    for (_, name, bounds) in numbers {
        writeln!(out, "{name:<24}{bounds}")?;
    }
    for (_, name, answer) in tests {
        writeln!(
            out,
            "{name:<24}{}",
            answer.map_or("not settled within the budget", |holds| if holds {
                "yes"
            } else {
                "no"
            })
        )?;
    }
    if let Some(witness) = &distances.witness {
        writeln!(
            out,
            "{:<24}{}",
            format!("word of weight {}", distances.distance.upper),
            printer.text(witness)
        )?;
    }
    Ok(())
}
