//! The one way from a field that users hold to the representation that has the fastest kernels.
//!
//! An algorithm is a [`Job`], and [`Field::run_job`] takes it there:
//!
//! | Field | Runs on |
//! |---|---|
//! | [`Gf`], and arkworks primes below 2^64 | One of four widths of word, through [`Job::on_words`] |
//! | Primes of up to 256 bits | [`WidePrime`], through [`Job::on_wide_prime`] |
//! | Any other [`BigGf`] | Itself, through [`Job::on_big`] |
//! | Any other field | Itself |

use super::gf::on_representation;
use super::{BigElem, BigGf, Field, Gf, WidePrime, elements, numbers};
use std::fmt;
use std::sync::Arc;

type Rows<'a, F> = &'a [Vec<<F as Field>::Elem>];

/// An algorithm on some rows of elements, written once for every representation.
///
/// It is compiled in each crate that runs it, for the fields that this crate uses. An implementation
/// that has [`precompile`](crate::precompile) in it is compiled once instead, where it stands.
pub trait Job: Sized {
    /// What it returns, where elements have the type `E`.
    type Output<E: Copy + 'static>;

    /// Runs it.
    fn run<K: Field>(self, field: &K, rows: Rows<'_, K>) -> Self::Output<K::Elem>;

    /// The output, for a caller whose elements have another type.
    fn bring_back<Outer: Copy + 'static, Inner: Copy + 'static>(
        output: Self::Output<Inner>,
        bridge: Bridge<Outer, Inner>,
    ) -> Self::Output<Outer>;

    /// Runs it on the representation of a [`Gf`].
    fn on_words(self, field: &Gf, rows: Rows<'_, Gf>) -> Self::Output<u64> {
        run_on_words(self, field, rows)
    }

    /// Runs it on a wide prime.
    fn on_wide_prime(
        self,
        field: &WidePrime,
        rows: Rows<'_, WidePrime>,
    ) -> Self::Output<<WidePrime as Field>::Elem> {
        self.run(field, rows)
    }

    /// Runs it on a [`BigGf`] that is no wide prime.
    fn on_big(self, field: &BigGf, rows: Rows<'_, BigGf>) -> Self::Output<BigElem> {
        self.run(field, rows)
    }
}

/// In an implementation of [`Job`](crate::low_level::Job), says that its output holds no elements, so
/// that it is the same for every representation.
#[macro_export]
macro_rules! plain_output {
    ($output:ty) => {
        type Output<E: Copy + 'static> = $output;

        fn bring_back<Outer: Copy + 'static, Inner: Copy + 'static>(
            output: $output,
            _: $crate::low_level::Bridge<Outer, Inner>,
        ) -> $output {
            output
        }
    };
}

/// In an implementation of [`Job`](crate::low_level::Job), compiles the job in the crate that has it,
/// for the fields that this crate's features `word-fields`, `wide-primes` and `big-fields` name.
#[macro_export]
macro_rules! precompile {
    () => {
        #[cfg(feature = "word-fields")]
        #[inline(never)]
        fn on_words(self, field: &$crate::Gf, rows: &[Vec<u64>]) -> Self::Output<u64> {
            $crate::low_level::run_on_words(self, field, rows)
        }
        $crate::precompile!("wide-primes", on_wide_prime, $crate::low_level::WidePrime);
        $crate::precompile!("big-fields", on_big, $crate::BigGf);
    };
    ($feature:literal, $method:ident, $field:ty) => {
        #[cfg(feature = $feature)]
        #[inline(never)]
        fn $method(
            self,
            field: &$field,
            rows: &[Vec<<$field as $crate::Field>::Elem>],
        ) -> Self::Output<<$field as $crate::Field>::Elem> {
            self.run(field, rows)
        }
    };
}

type Convert<From, To> = Arc<dyn Fn(&[From]) -> Vec<To> + Send + Sync>;

/// Converts between a caller's elements and those of a representation.
#[derive(Clone)]
pub struct Bridge<Outer, Inner> {
    down: Convert<Outer, Inner>,
    up: Convert<Inner, Outer>,
}

impl<Outer: Copy + 'static, Inner: Copy + 'static> Bridge<Outer, Inner> {
    /// To the representation.
    pub fn down(&self, values: &[Outer]) -> Vec<Inner> {
        (self.down)(values)
    }

    /// Back.
    pub fn up(&self, values: &[Inner]) -> Vec<Outer> {
        (self.up)(values)
    }

    /// Converts element by element.
    pub(super) fn new(
        down: impl Fn(Outer) -> Inner + Send + Sync + 'static,
        up: impl Fn(Inner) -> Outer + Send + Sync + 'static,
    ) -> Self {
        Self {
            down: Arc::new(move |values| values.iter().map(|&value| down(value)).collect()),
            up: Arc::new(move |values| values.iter().map(|&value| up(value)).collect()),
        }
    }

    /// Takes the rows down, and brings the job's output back.
    pub(super) fn cross<J: Job>(
        self,
        rows: &[Vec<Outer>],
        run: impl FnOnce(&[Vec<Inner>]) -> J::Output<Inner>,
    ) -> J::Output<Outer> {
        let output = run(&self.all_down(rows));
        J::bring_back(output, self)
    }

    /// [`Self::down`] for each row.
    pub fn all_down(&self, rows: &[Vec<Outer>]) -> Vec<Vec<Inner>> {
        rows.iter().map(|row| self.down(row)).collect()
    }
}

impl<E: Copy + 'static> Bridge<E, u64> {
    /// From a field's elements down to their numbers.
    pub(super) fn to_numbers<F: Field<Elem = E>>(field: &F) -> Self {
        let [first, second] = [field.clone(), field.clone()];
        Self {
            down: Arc::new(move |values| numbers(&first, values)),
            up: Arc::new(move |values| elements(&second, values)),
        }
    }
}

impl<Outer, Inner> fmt::Debug for Bridge<Outer, Inner> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Bridge").finish_non_exhaustive()
    }
}

/// What [`Job::on_words`] does: it runs the job on the representation behind the field.
pub fn run_on_words<J: Job>(job: J, field: &Gf, rows: Rows<'_, Gf>) -> J::Output<u64> {
    on_representation!(field, inner => run_on_numbers(job, inner, rows))
}

/// Runs a job on a representation, with rows that hold the numbers of its elements.
fn run_on_numbers<J: Job, K: Field>(job: J, field: &K, rows: Rows<'_, Gf>) -> J::Output<u64> {
    let Bridge { down, up } = Bridge::to_numbers(field);
    Bridge { down: up, up: down }.cross::<J>(rows, |rows| job.run(field, rows))
}
