//! `info`: the parameters, and the radii within reach.

use crate::Error;
use crate::args::InfoArgs;
use crate::batch::Output;
use crate::output::json_symbols;
use nongrs::{AnyCode, Code, DecoderOptions, Family, Field, GrsBounds, Plan};
use nongrs_formats::Loaded;
use serde_json::{Value, json};

pub(super) fn run<F: Field>(
    loaded: &Loaded<F>,
    args: &InfoArgs,
    out: Output<'_>,
) -> Result<(), Error> {
    let code = &loaded.code;
    let field = loaded.code.field();
    let options = args.plan.apply(DecoderOptions::cheap_radius().erasures(args.erasures));
    let reach = code.reach(options)?;
    let default = code.plan(options).ok();
    let half_distance = args.plan.apply(DecoderOptions::half_distance().erasures(args.erasures));
    let at_half_distance = code.plan(half_distance).ok();
    let partial = code.partial_decoder(half_distance).ok().filter(|_| at_half_distance.is_none());
    let failure_bound = |plan: &Plan| {
        loaded.tagged.as_ref().map(|tagged| tagged.amd().failure_bound(plan.list_bound()))
    };
    let runtime = nongrs::gs_algebra::low_level::runtime_facts(field);
    let live_points = code.enclosing().length().saturating_sub(args.erasures);
    let amd = loaded.tagged.as_ref().map(|tagged| tagged.amd());
    let twists = match loaded.unwrapped_code() {
        AnyCode::Tgrs(code) => Some(code.twists().len()),
        AnyCode::ExtendedTgrs(code) => Some(code.punctured().twists().len()),
        _ => None,
    };
    let facts = json!({
        "field": loaded.notation.name(),
        "modulus": runtime.modulus,
        "family": loaded.family_name(),
        "length": code.length(),
        "dimension": code.dimension(),
        "pseudo_dimension": code.pseudo_dimension(),
        "twists": twists,
        "appended_symbols": Some(code.tail().len()).filter(|&count| count > 0),
        "message_length": loaded.message_length(),
        "amd_block": amd.map(|amd| amd.block()),
        "amd_modulus": amd.map(|amd| json_symbols(field, amd.modulus())),
        "amd_failure_bound": default.as_ref().and_then(failure_bound),
        "erasures": args.erasures,
        "half_distance": (code.length() - code.dimension() - args.erasures) / 2,
        "johnson_radius": GrsBounds::new(live_points, code.pseudo_dimension()).ok().map(|bounds| bounds.johnson_radius()),
        "cheap_radius": default.as_ref().map(Plan::radius),
                "best_effort_radius": partial.map(|decoder| decoder.plan().expected_radius()),
        "vector_path": runtime.vector_path.map(|path| path.to_string()),
    });

    if args.json {
        let stretch = |plan: &Plan| {
            json!({
                "from": plan.smallest_radius(),
                "to": plan.radius(),
                "method": plan.method().name(),
                "multiplicity": plan.multiplicity(),
                "list_bound": Some(plan.list_bound()).filter(|&bound| bound < u64::MAX),
                "seconds": plan.estimated_seconds(),
                "bytes": plan.estimated_bytes().round(),
                "amd_failure_bound": failure_bound(plan),
            })
        };
        let mut facts = facts;
        facts["at_half_distance"] = at_half_distance.as_ref().map(stretch).into();
        facts["reach"] = reach.iter().map(stretch).collect();
        return Ok(writeln!(out, "{facts}")?);
    }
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
