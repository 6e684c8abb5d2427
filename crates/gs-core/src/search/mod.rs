//! Runs a plan on one word.
//!
//! A search only has to *offer* every polynomial within the radius, and may offer others too. The
//! [`Acceptor`] alone decides what enters the list, so all methods give the same one.

mod acceptor;
mod body;
mod exhaustive;
mod positions;
mod reductions;
mod shortcut;
mod supports;

use crate::flow::{Flow, Stop};
use crate::model::Model;
use crate::plan::{Strategy, Task};
use crate::{Error, Field};
use acceptor::Acceptor;
use body::Body;
use positions::Positions;

/// A word of n symbols.
pub(crate) struct Received<E> {
    /// Zero where erased.
    pub symbols: Vec<E>,
    /// In increasing order.
    pub erased: Vec<usize>,
}

impl<E> Received<E> {
    /// The erased positions among the first `points`.
    fn erased_points(&self, points: usize) -> &[usize] {
        &self.erased[..self.erased.partition_point(|&position| position < points)]
    }
}

/// A codeword within the radius.
pub(crate) struct Found<E> {
    /// Its k′ coefficients, unless the model did not need them.
    pub polynomial: Option<Vec<E>>,
    pub error_positions: Vec<usize>,
    /// Its symbols at the errors, and then at the erasures. Elsewhere it has the word's.
    pub corrections: Vec<E>,
}

/// How a search ended.
pub(crate) enum Outcome<T> {
    /// The whole list.
    List(Vec<T>),
    /// The list is longer than the limit.
    TooMany,
}

/// The codewords within the task's radius, in no order, if there are at most `limit`.
pub(crate) fn run<K: Field>(
    model: &Model<K>,
    word: &Received<K::Elem>,
    task: &Task,
    limit: usize,
) -> Result<Outcome<Found<K::Elem>>, Error> {
    let mut acceptor = Acceptor::new(model, word, task.radius, limit);
    let flow = follow(model, word, task, &mut acceptor);
    match flow {
        Flow::Continue(()) => Ok(Outcome::List(acceptor.into_list())),
        Flow::Break(Stop::TooMany) => Ok(Outcome::TooMany),
        Flow::Break(Stop::Failed(error)) => Err(*error),
    }
}

fn follow<K: Field>(
    model: &Model<K>,
    word: &Received<K::Elem>,
    task: &Task,
    acceptor: &mut Acceptor<'_, K>,
) -> Flow {
    let points = model.points.count();
    let body = Body::new(model, &word.symbols[..points], word.erased_points(points));
    if let Some(shortcut) = task.shortcut
        && shortcut::settle(model, &body, shortcut, acceptor)?
    {
        return Flow::Continue(());
    }
    match &task.strategy {
        Strategy::Reduce(reduction) => {
            reductions::enclosing(model, word, body.into_whole(), reduction, acceptor)
        }
        Strategy::TailSplit { all_right, one_wrong } => {
            let syndromes = body.into_whole();
            reductions::tail_split(model, word, syndromes, all_right, one_wrong.as_ref(), acceptor)
        }
        Strategy::Supports => supports::search(model, word, task.radius, acceptor),
        Strategy::Exhaustive => exhaustive::search(model, word, task.radius, acceptor),
        Strategy::Linearised { attempts, only_nearest } => reductions::linearised(
            model,
            word,
            body.into_whole(),
            attempts,
            *only_nearest,
            acceptor,
        ),
    }
}
