//! Offers all q^k messages. It wins only on the smallest codes, at radii near their length.

use super::search::{for_each_in_span, unit_polynomial};
use super::{Method, Procedure, Search, Setting};
use crate::plan::Estimate;
use crate::{Error, Field, Plan};

pub(super) struct Exhaustive;

impl Procedure for Exhaustive {
    fn plan(&self, setting: &Setting, radius: usize) -> Option<Plan> {
        let messages = (setting.dimension as f64 * setting.model.log_order).exp();
        let length = setting.model.points as f64;
        let estimate = Estimate {
            nanoseconds: setting.dimension as f64 * (setting.filter + setting.candidate_work())
                + messages * (50.0 + 2.0 * length * setting.row),
            bytes: 2.0 * setting.dimension as f64 * length * setting.element_bytes,
        };
        Some(setting.plan(
            Method::Exhaustive,
            radius,
            Vec::new(),
            estimate,
            setting.general_list_bound(radius),
        ))
    }

    fn search<F: Field>(&self, search: &mut Search<'_, F>) -> Result<(), Error> {
        // A vector is a codeword followed by its polynomial.
        let code = &search.code;
        let received = search.received;
        let radius = search.plan.radius;
        let field = code.field;
        let length = code.length();
        let row = |position| {
            let polynomial = unit_polynomial(code, position)?;
            let mut row = code.codeword(&polynomial);
            for &position in received.erased.iter() {
                row[position] = field.zero();
            }
            Ok([row, polynomial].concat())
        };
        let basis = (0..code.family.dimension()).map(row).collect::<Result<Vec<_>, Error>>()?;
        for_each_in_span(field, vec![field.zero(); basis[0].len()], &basis, |vector| {
            let errors = vector
                .iter()
                .zip(&received.symbols)
                .filter(|(sent, received)| sent != received)
                .count();
            if errors <= radius { search.offer(vector[length..].to_vec()) } else { Ok(()) }
        })
    }
}
