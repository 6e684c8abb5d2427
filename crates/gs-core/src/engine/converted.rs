//! An engine seen through another type of element.
//!
//! Elements cross by their numbers: from the code's field to `u64` or [`BigElem`], and from there to
//! the representation. The second half is not generic, so the solvers are compiled once, in this crate.

use super::{Built, Engine, Searcher, native};
use crate::cost::PointCosts;
use crate::model::{Defects, Description, Outline};
use crate::plan::Task;
use crate::problem::{InterpolationSizes, Problem};
use crate::search::{Found, Outcome, Received};
use crate::{Condition, Error, Field, Gf, Proximity};
use gs_algebra::low_level::{BigVisitor, RepresentationVisitor, Translation, elements, numbers};
use gs_algebra::{BigElem, BigGf};
use std::any::Any;
use std::sync::Arc;

/// A bijection between the caller's elements and those of the engine inside.
trait Conversion<Outer, Inner>: Send + Sync {
    fn down(&self, values: &[Outer]) -> Vec<Inner>;
    fn up(&self, values: &[Inner]) -> Vec<Outer>;
}

/// From a field's elements down to their numbers.
struct ToNumbers<F>(F);

impl<F: Field> Conversion<F::Elem, u64> for ToNumbers<F> {
    fn down(&self, values: &[F::Elem]) -> Vec<u64> {
        numbers(&self.0, values)
    }

    fn up(&self, values: &[u64]) -> Vec<F::Elem> {
        elements(&self.0, values)
    }
}

/// From numbers down to a representation's elements.
struct ToElements<K>(K);

impl<K: Field> Conversion<u64, K::Elem> for ToElements<K> {
    fn down(&self, values: &[u64]) -> Vec<K::Elem> {
        elements(&self.0, values)
    }

    fn up(&self, values: &[K::Elem]) -> Vec<u64> {
        numbers(&self.0, values)
    }
}

impl<Outer: Copy, Inner: Copy> Conversion<Outer, Inner> for Translation<Outer, Inner> {
    fn down(&self, values: &[Outer]) -> Vec<Inner> {
        values.iter().copied().map(self.down).collect()
    }

    fn up(&self, values: &[Inner]) -> Vec<Outer> {
        values.iter().copied().map(self.up).collect()
    }
}

struct Converted<T: ?Sized, Outer, Inner> {
    inner: Box<T>,
    conversion: Arc<dyn Conversion<Outer, Inner>>,
}

impl<T: ?Sized, Outer: Copy + 'static, Inner: Copy + 'static> Converted<T, Outer, Inner> {
    fn all_down(&self, vectors: &[Vec<Outer>]) -> Vec<Vec<Inner>> {
        vectors.iter().map(|vector| self.conversion.down(vector)).collect()
    }

    fn all_up(&self, vectors: &[Vec<Inner>]) -> Vec<Vec<Outer>> {
        vectors.iter().map(|vector| self.conversion.up(vector)).collect()
    }

    fn condition_down(&self, condition: Condition<Outer>) -> Condition<Inner> {
        let (degrees, weights): (Vec<usize>, Vec<Outer>) = condition.terms.into_iter().unzip();
        Condition::new(
            condition.degree,
            degrees.into_iter().zip(self.conversion.down(&weights)).collect(),
        )
    }

    fn defects_down(&self, defects: Defects<Outer>) -> Defects<Inner> {
        let conversion = self.conversion.clone();
        Arc::new(move |polynomial| Ok(conversion.down(&defects(&conversion.up(polynomial))?)))
    }
}

impl<Outer: Copy + 'static, Inner: Copy + 'static> Engine<Outer>
    for Converted<dyn Engine<Inner>, Outer, Inner>
{
    fn costs(&self) -> PointCosts {
        self.inner.costs()
    }

    fn evaluate(&self, polynomial: &[Outer]) -> Vec<Outer> {
        self.conversion.up(&self.inner.evaluate(&self.conversion.down(polynomial)))
    }

    fn interpolate(&self, word: &[Outer]) -> Vec<Outer> {
        self.conversion.up(&self.inner.interpolate(&self.conversion.down(word)))
    }

    fn interpolate_bivariate(&self, word: &[Outer], sizes: InterpolationSizes) -> Vec<Vec<Outer>> {
        self.all_up(&self.inner.interpolate_bivariate(&self.conversion.down(word), sizes))
    }

    fn roots(&self, bivariate: Vec<Vec<Outer>>, dimension: usize) -> Vec<Vec<Outer>> {
        self.all_up(&self.inner.roots(self.all_down(&bivariate), dimension))
    }

    fn near_line(&self, base: &[Outer], direction: &[Outer], problem: Problem) -> Proximity<Outer> {
        let base = self.conversion.down(base);
        match self.inner.near_line(&base, &self.conversion.down(direction), problem) {
            Proximity::Everywhere => Proximity::Everywhere,
            Proximity::At(values) => Proximity::At(self.conversion.up(&values)),
        }
    }

    fn model(&self, code: Description<Outer>) -> Box<dyn Searcher<Outer>> {
        let inner = self.inner.model(Description {
            pseudo_dimension: code.pseudo_dimension,
            conditions: code
                .conditions
                .into_iter()
                .map(|condition| self.condition_down(condition))
                .collect(),
            unknown_conditions: code.unknown_conditions.map(|defects| self.defects_down(defects)),
            tail: self.all_down(&code.tail),
        });
        Box::new(Converted { inner, conversion: self.conversion.clone() })
    }
}

impl<Outer, Inner> Searcher<Outer> for Converted<dyn Searcher<Inner>, Outer, Inner> {
    fn outline(&self, fixed_symbols: &[usize]) -> Outline {
        self.inner.outline(fixed_symbols)
    }

    fn search(
        &self,
        word: Received<Outer>,
        task: &Task,
        limit: usize,
    ) -> Result<Outcome<Found<Outer>>, Error> {
        let symbols = self.conversion.down(&word.symbols);
        drop(word.symbols);
        let Outcome::List(inner_list) =
            self.inner.search(Received { symbols, erased: word.erased }, task, limit)?
        else {
            return Ok(Outcome::TooMany);
        };
        let mut list = Vec::with_capacity(inner_list.len());
        for found in inner_list {
            list.push(Found {
                polynomial: self.conversion.up(&found.polynomial),
                codeword: self.conversion.up(&found.codeword),
                error_positions: found.error_positions,
            });
        }
        Ok(Outcome::List(list))
    }
}

struct OnRepresentation<'a, E> {
    points: &'a [E],
    multipliers: &'a [E],
}

impl RepresentationVisitor for OnRepresentation<'_, u64> {
    type Output = Built<u64>;

    fn visit<K: Field>(self, field: &K) -> Built<u64> {
        let inner =
            native::build(field, elements(field, self.points), elements(field, self.multipliers))?;
        Ok(Box::new(Converted { inner, conversion: Arc::new(ToElements(field.clone())) }))
    }
}

#[inline(never)]
fn on_numbers(field: &Gf, points: &[u64], multipliers: &[u64]) -> Built<u64> {
    field.visit_representation(OnRepresentation { points, multipliers })
}

pub(super) fn build<F: Field>(
    field: &F,
    runtime: &Gf,
    points: &[F::Elem],
    multipliers: &[F::Elem],
) -> Built<F::Elem> {
    let inner = on_numbers(runtime, &numbers(field, points), &numbers(field, multipliers))?;
    if (field as &dyn Any).is::<Gf>() {
        return Ok(same_engine(inner));
    }
    Ok(Box::new(Converted { inner, conversion: Arc::new(ToNumbers(field.clone())) }))
}

/// An engine whose two types of element are one.
fn same_engine<Outer: 'static, Inner: 'static>(
    inner: Box<dyn Engine<Inner>>,
) -> Box<dyn Engine<Outer>> {
    let engine: Box<dyn Any> = Box::new(inner);
    *engine.downcast().expect("the field is the run-time field itself")
}

impl BigVisitor for OnRepresentation<'_, BigElem> {
    type Output = Built<BigElem>;

    fn visit<K: Field>(
        self,
        field: &K,
        translation: Translation<BigElem, K::Elem>,
    ) -> Self::Output {
        let points = Conversion::down(&translation, self.points);
        let inner = native::build(field, points, Conversion::down(&translation, self.multipliers))?;
        Ok(Box::new(Converted { inner, conversion: Arc::new(translation) }))
    }
}

#[inline(never)]
fn on_big_elements(field: &BigGf, points: &[BigElem], multipliers: &[BigElem]) -> Built<BigElem> {
    field.visit_representation(OnRepresentation { points, multipliers })
}

pub(super) fn build_big<F: Field>(
    field: &F,
    big: &BigGf,
    translation: Translation<F::Elem, BigElem>,
    points: &[F::Elem],
    multipliers: &[F::Elem],
) -> Built<F::Elem> {
    let down = |values| Conversion::down(&translation, values);
    let inner = on_big_elements(big, &down(points), &down(multipliers))?;
    if (field as &dyn Any).is::<BigGf>() {
        return Ok(same_engine(inner));
    }
    Ok(Box::new(Converted { inner, conversion: Arc::new(translation) }))
}
