//! The paper's reduction (Algorithms 2 and 7): cut off the tail, decode the enclosing GRS code at
//! the full radius, and filter. It costs one run of the chosen GRS solver.

use super::{Method, Procedure, Search, Setting};
use crate::engine::Step;
use crate::plan::Estimate;
use crate::{Error, Field, Plan};

pub(super) struct Enclosing(pub Method);

impl Procedure for Enclosing {
    fn plan(&self, setting: &Setting, radius: usize) -> Option<Plan> {
        let model = &setting.model;
        let problem = setting.problem(setting.pseudo_dimension, radius)?;
        let step = match self.0 {
            Method::KeyEquation => Step::key_equation(model, problem),
            Method::PositionSearch => Some(Step::position_search(model, problem)),
            _ => Step::guruswami_sudan(model, problem, setting.forced_interpolation),
        }?;
        let estimate = Estimate { nanoseconds: setting.step_work(&step), ..step.estimate };
        Some(setting.plan(self.0, radius, vec![step], estimate, step.list_bound()))
    }

    fn search<F: Field>(&self, search: &mut Search<'_, F>) -> Result<(), Error> {
        search.solve(&search.plan.steps[0], search.body(), &[])
    }
}
