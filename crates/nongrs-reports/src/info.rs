//! A code's parameters, and the radii within reach.

use crate::request::Request;
use crate::{Error, json_symbols};
use nongrs::{AnyCode, Code, DecoderOptions, Family, Field, GrsBounds, Plan};
use nongrs_formats::Loaded;
use serde_json::{Value, json};

pub struct Info {
    pub facts: Value,
    pub at_half_distance: Option<Plan>,
    /// The plan at the far end of each stretch of radii.
    pub reach: Vec<Plan>,
}

fn failure_bound<F: Field>(loaded: &Loaded<F>, plan: &Plan) -> Option<f64> {
    loaded.tagged.as_ref().map(|tagged| tagged.amd().failure_bound(plan.list_bound()))
}

pub fn plan_in_json<F: Field>(loaded: &Loaded<F>, plan: &Plan) -> Value {
    json!({
        "from": plan.smallest_radius(),
        "to": plan.radius(),
        "method": plan.method().name(),
        "multiplicity": plan.multiplicity(),
        "list_bound": Some(plan.list_bound()).filter(|&bound| bound < u64::MAX),
        "seconds": plan.estimated_seconds(),
        "bytes": plan.estimated_bytes().round(),
        "amd_failure_bound": failure_bound(loaded, plan),
    })
}

impl Info {
    /// The request has no radius.
    pub fn new<F: Field>(
        loaded: &Loaded<F>,
        request: &Request,
        erasures: usize,
    ) -> Result<Self, Error> {
        let code = &loaded.code;
        let field = code.field();
        let options = request.options(DecoderOptions::cheap_radius(), erasures);
        let reach = code.reach(options)?;
        let default = code.plan(options).ok();
        let half_distance = request.options(DecoderOptions::half_distance(), erasures);
        let at_half_distance = code.plan(half_distance).ok();
        let partial =
            code.partial_decoder(half_distance).ok().filter(|_| at_half_distance.is_none());

        let runtime = nongrs::gs_algebra::low_level::runtime_facts(field);
        let live_points = code.enclosing().length().saturating_sub(erasures);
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
            "amd_failure_bound": default.as_ref().and_then(|plan| failure_bound(loaded, plan)),
            "erasures": erasures,
            "half_distance": (code.length() - code.dimension() - erasures) / 2,
            "johnson_radius": GrsBounds::new(live_points, code.pseudo_dimension()).ok().map(|bounds| bounds.johnson_radius()),
            "cheap_radius": default.as_ref().map(Plan::radius),
                    "best_effort_radius": partial.map(|decoder| decoder.plan().expected_radius()),
            "vector_path": runtime.vector_path.map(|path| path.to_string()),
        });

        Ok(Self { facts, at_half_distance, reach })
    }

    pub fn into_json<F: Field>(mut self, loaded: &Loaded<F>) -> Value {
        let in_json = |plan| plan_in_json(loaded, plan);
        self.facts["at_half_distance"] = self.at_half_distance.as_ref().map(in_json).into();
        self.facts["reach"] = self.reach.iter().map(in_json).collect();
        self.facts
    }
}
