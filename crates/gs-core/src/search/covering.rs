//! The covering search of a code: the search of its generator's span finds where codewords agree with
//! the word, and the support search's solver then finds their polynomials.

use super::{Acceptor, Received, SpanSearch, parts, positions_besides, supports};
use crate::flow::Flow;
use crate::model::Model;
use crate::{Field, Part};
use rustc_hash::FxHashSet;

pub(super) fn search<K: Field>(
    model: &Model<K>,
    word: &Received<K::Elem>,
    radius: usize,
    (part, max_seconds): (Part, f64),
    acceptor: &mut Acceptor<'_, K>,
) -> Flow {
    let mut rows = Vec::new();
    for polynomial in model.basis() {
        rows.push(word.live(&model.codeword(&polynomial)));
    }
    let live = word.live(&word.symbols);
    let span = SpanSearch::new(model.field(), &model.points.costs, rows, &live, radius);

    let mut seen = FxHashSet::default();
    span.run(part, max_seconds, &mut |agreeing| {
        if seen.contains(&agreeing) {
            return Flow::Continue(());
        }
        let ignored = positions_besides(model.length(), &word.erased, &agreeing);
        seen.insert(agreeing);
        supports::offer_agreeing(model, word, &ignored, acceptor)
    })?;

    if part != Part::WHOLE {
        acceptor.retain(&|errors| {
            span.belongs_to(part, &parts::wrong_symbols(live.len(), &word.erased, errors))
        });
    }
    Flow::Continue(())
}
