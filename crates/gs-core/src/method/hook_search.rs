//! Guesses the hook coefficients, subtracts the terms of degree k and above that they cause, and
//! decodes the \[n, k\] GRS code. It costs q^hooks such decodings, however long the twists are.

use super::search::{for_each_in_span, unit_polynomial};
use super::{Method, Procedure, Search, Setting};
use crate::plan::{Estimate, count_from_log};
use crate::{Error, Field, Plan};

pub(super) struct HookSearch;

impl Procedure for HookSearch {
    fn plan(&self, setting: &Setting, radius: usize) -> Option<Plan> {
        let step =
            setting.cheapest_step(setting.dimension, radius).filter(|_| setting.hooks > 0)?;
        let hooks = setting.hooks as f64;
        let length = setting.model.points as f64;
        let guesses = count_from_log(hooks * setting.model.log_order);
        let estimate = Estimate {
            nanoseconds: guesses * (setting.step_work(&step) + length * setting.row)
                + hooks * setting.candidate_work(),
            bytes: step.estimate.bytes + 2.0 * (hooks + 1.0) * length * setting.element_bytes,
        };
        let list_bound = setting.general_list_bound(radius).min(guesses * step.list_bound());
        Some(setting.plan(Method::HookSearch, radius, vec![step], estimate, list_bound))
    }

    fn search<F: Field>(&self, search: &mut Search<'_, F>) -> Result<(), Error> {
        // A vector is the word less the twist terms' values, followed by those terms.
        let code = &search.code;
        let step = &search.plan.steps[0];
        let field = code.field;
        let points = code.points();
        let dimension = code.family.dimension();
        let twist_terms = |&hook: &usize| {
            let mut polynomial = unit_polynomial(code, hook)?;
            polynomial[..dimension].fill(field.zero());
            let mut values = code.grs.engine().evaluate(&polynomial);
            field.scale(&mut values, field.neg(field.one()));
            Ok([&values, &polynomial[dimension..]].concat())
        };
        let basis =
            code.family.hooks().iter().map(twist_terms).collect::<Result<Vec<_>, Error>>()?;
        let mut start = search.body().to_vec();
        start.resize(basis[0].len(), field.zero());
        for_each_in_span(field, start, &basis, |vector| {
            search.solve(step, &vector[..points], &vector[points..])
        })
    }
}
