//! Tries each set of τ positions as the errors' support, and solves for what agrees elsewhere.
//!
//! On the a trusted points, the polynomials that agree are R + G·h with h of degree below k′ − a.
//! Belonging to the code and matching the trusted tail are linear conditions on h. This works for
//! any family over any field, at C(n, τ) small linear systems.

use super::search::for_each_in_span;
use super::{Method, Procedure, Search, Setting};
use crate::plan::{Estimate, log_binomial};
use crate::{Error, Field, Plan};
use gs_algebra::internal::{Echelon, poly};
use itertools::Itertools;

pub(super) struct SupportSearch;

impl Procedure for SupportSearch {
    fn plan(&self, setting: &Setting, radius: usize) -> Option<Plan> {
        let model = &setting.model;
        let symbols = setting.live_symbols();
        let errors = radius.min(symbols);
        let width = setting.pseudo_dimension as f64;
        let trusted = setting.live_points.saturating_sub(errors);
        let unknowns = setting.pseudo_dimension.saturating_sub(trusted) as f64;
        let equations = (setting.pseudo_dimension - setting.dimension + setting.live_tail) as f64;
        let solutions =
            ((setting.dimension as f64 - (symbols - errors) as f64) * model.log_order).exp();
        let each = model.interpolation(trusted)
            + (unknowns + 1.0) * (setting.filter + 100.0 + 3.0 * width * setting.row)
            + equations * unknowns.min(equations) * (40.0 + unknowns * setting.row)
            + solutions * (setting.filter + 200.0 + width * setting.row);
        let estimate = Estimate {
            nanoseconds: log_binomial(symbols, errors).exp() * each,
            bytes: 2.0 * (unknowns + 2.0) * (width + equations) * setting.element_bytes,
        };
        Some(setting.plan(
            Method::SupportSearch,
            radius,
            Vec::new(),
            estimate,
            setting.general_list_bound(radius),
        ))
    }

    fn search<F: Field>(&self, search: &mut Search<'_, F>) -> Result<(), Error> {
        let erased = &search.received.erased;
        let live: Vec<_> = (0..search.code.length())
            .filter(|position| erased.binary_search(position).is_err())
            .collect();
        for support in live.iter().copied().combinations(search.plan.radius.min(live.len())) {
            offer_agreeing(
                search,
                &support.into_iter().merge(erased.iter().copied()).collect::<Vec<_>>(),
            )?;
        }
        Ok(())
    }
}

/// Offers every polynomial of the code that agrees with the word outside `ignored`.
fn offer_agreeing<F: Field>(search: &mut Search<'_, F>, ignored: &[usize]) -> Result<(), Error> {
    let code = &search.code;
    let field = code.field;
    let points = code.points();
    let width = code.pseudo_dimension();
    let (ignored_points, ignored_tail) =
        ignored.split_at(ignored.partition_point(|&position| position < points));
    let [mut interpolant, vanishing] = code.grs.engine().interpolate(search.body(), ignored_points);
    let unknowns = width.saturating_sub(interpolant.len());
    if unknowns == 0 {
        poly::trim(field, &mut interpolant);
        return if interpolant.len() <= width { search.offer(interpolant) } else { Ok(()) };
    }
    interpolant.resize(width, field.zero());

    // What must vanish: the tail symbols, less the received ones, and the distance from the code.
    let defects = |polynomial: &[F::Elem], received: Option<&[F::Elem]>| {
        let trusted = (points..)
            .zip(code.tail_symbols(polynomial))
            .filter(|(at, _)| !ignored_tail.contains(at));
        let tail =
            trusted.map(|(at, symbol)| received.map_or(symbol, |word| field.sub(symbol, word[at])));
        let [_, mut defects] = code.project(polynomial)?;
        field.add_scaled(&mut defects, field.neg(field.one()), polynomial);
        defects.extend(tail);
        Ok::<_, Error>(defects)
    };
    let multiple = |factor: &[F::Elem]| poly::product_window(field, &vanishing, factor, 0..width);
    let mut columns = Vec::with_capacity(unknowns + 1);
    for degree in 0..unknowns {
        let mut shifted = vec![field.zero(); width];
        shifted[degree..degree + vanishing.len()].copy_from_slice(&vanishing);
        columns.push(defects(&shifted, None)?);
    }
    columns.push(defects(&interpolant, Some(&search.received.symbols))?);
    let binding = (0..columns[0].len())
        .filter(|&row| columns.iter().any(|column| column[row] != field.zero()));
    let equations = binding.map(|row| columns.iter().map(|column| column[row]).collect());
    let mut kernel = Echelon::new(field, equations).into_kernel(unknowns + 1);

    let Some(particular) = kernel.pop_if(|vector| vector[unknowns] != field.zero()) else {
        return Ok(());
    };
    let log_order = code.grs.engine().model().log_order;
    search.check_room((kernel.len() as f64 * log_order).exp().round())?;
    field.add_pointwise(&mut interpolant, &multiple(&particular[..unknowns]));
    let basis: Vec<_> = kernel.iter().map(|vector| multiple(&vector[..unknowns])).collect();
    for_each_in_span(field, interpolant, &basis, |polynomial| search.offer(polynomial.to_vec()))
}
