//! An engine seen through another type of element.

use super::{Condition, Engine, Model, Native, Sink, Step};
use crate::{Error, Field, Gf};
use gs_algebra::internal::{EngineVisitor, Word};
use std::any::Any;

struct Converted<Inner, Down, Up> {
    inner: Box<dyn Engine<Inner>>,
    down: Down,
    up: Up,
}

fn convert<A: Copy, B>(values: &[A], map: impl Fn(A) -> B) -> Vec<B> {
    values.iter().map(|&value| map(value)).collect()
}

impl<E: Copy, Inner: Copy, Down, Up> Engine<E> for Converted<Inner, Down, Up>
where
    Down: Fn(E) -> Inner + Send + Sync,
    Up: Fn(Inner) -> E + Send + Sync,
{
    fn model(&self) -> Model {
        self.inner.model()
    }

    fn evaluate(&self, polynomial: &[E]) -> Vec<E> {
        convert(&self.inner.evaluate(&convert(polynomial, &self.down)), &self.up)
    }

    fn interpolate(&self, word: &[E], erased: &[usize]) -> [Vec<E>; 2] {
        self.inner
            .interpolate(&convert(word, &self.down), erased)
            .map(|polynomial| convert(&polynomial, &self.up))
    }

    fn solve(
        &self,
        word: &[E],
        erased: &[usize],
        step: &Step,
        conditions: &[Condition<E>],
        sink: Sink<'_, E>,
    ) -> Result<(), Error> {
        let word = convert(word, &self.down);
        let lower = |Condition { weights, value }: &Condition<E>| Condition {
            weights: convert(weights, &self.down),
            value: (self.down)(*value),
        };
        let conditions: Vec<_> = conditions.iter().map(lower).collect();
        self.inner.solve(&word, erased, step, &conditions, &mut |polynomial| {
            sink(convert(&polynomial, &self.up))
        })
    }
}

/// Not generic, so that the solvers are compiled for the run-time engines once, in this crate.
#[inline(never)]
fn on_numbers(
    field: &Gf,
    points: &[u64],
    multipliers: &[u64],
) -> Result<Box<dyn Engine<u64>>, Error> {
    struct Build<'a>([&'a [u64]; 2]);

    impl EngineVisitor for Build<'_> {
        type Output = Result<Box<dyn Engine<u64>>, Error>;

        fn visit<K: Field<Elem: Word>>(self, engine: &K) -> Self::Output {
            let [points, multipliers] = self.0.map(|numbers| convert(numbers, K::Elem::truncate));
            let inner: Box<dyn Engine<K::Elem>> =
                Box::new(Native::new(engine, points, multipliers)?);
            Ok(Box::new(Converted { inner, down: K::Elem::truncate, up: Into::<u64>::into }))
        }
    }

    field.visit_engine(Build([points, multipliers]))
}

pub(super) fn on_runtime_field<F: Field>(
    field: &F,
    runtime: &Gf,
    points: &[F::Elem],
    multipliers: &[F::Elem],
) -> Result<Box<dyn Engine<F::Elem>>, Error> {
    let lowering = field.clone();
    let raising = field.clone();
    let down = move |element| lowering.number(element).unwrap_or_default();
    let up = move |number| raising.element(number).unwrap_or(raising.zero());
    let inner = on_numbers(runtime, &convert(points, &down), &convert(multipliers, &down))?;
    if !F::ALWAYS_RUNTIME {
        return Ok(Box::new(Converted { inner, down, up }));
    }
    // The elements are their numbers already.
    Ok(*(Box::new(inner) as Box<dyn Any>).downcast().expect("a run-time field's elements are u64"))
}
