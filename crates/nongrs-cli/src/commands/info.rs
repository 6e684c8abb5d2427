//! `info`: the parameters, and the radii within reach.

use crate::Error;
use crate::args::InfoArgs;
use crate::batch::Output;
use nongrs::Field;
use nongrs_formats::Loaded;
use nongrs_reports::info::Info;
use serde_json::Value;

pub(super) fn run<F: Field>(
    loaded: &Loaded<F>,
    args: &InfoArgs,
    out: Output<'_>,
) -> Result<(), Error> {
    let info = Info::new(loaded, &args.plan.request(), args.erasures)?;
    if args.json {
        return Ok(writeln!(out, "{}", info.into_json(loaded))?);
    }

    let Info { facts, at_half_distance, reach } = info;
    for (key, value) in facts.as_object().into_iter().flatten() {
        let name = key.replace('_', " ").replace("amd", "AMD").replace("johnson", "Johnson");
        match value {
            Value::Null => {}
            Value::String(text) => writeln!(out, "{name:<19}{text}")?,
            Value::Number(number) if number.is_f64() => {
                writeln!(out, "{name:<19}{:.2e}", number.as_f64().unwrap_or(1.0))?
            }
            value => writeln!(out, "{name:<19}{value}")?,
        }
    }
    let cost =
        at_half_distance.map_or("out of reach within the budget".into(), |plan| plan.to_string());
    writeln!(out, "{:<19}{cost}", "at half distance")?;
    writeln!(out, "\n{:<19}method and cost at the largest of them", "radii")?;
    for plan in &reach {
        let from = plan.smallest_radius();
        let radii = if from == plan.radius() {
            from.to_string()
        } else {
            format!("{from}..{}", plan.radius())
        };
        writeln!(out, "{radii:<19}{plan}")?;
    }
    Ok(())
}
