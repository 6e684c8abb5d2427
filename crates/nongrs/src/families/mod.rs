//! The families that combine or describe others. Each is a thin description on the one model of a
//! code, and has no decoder of its own.

/// Implements `Family` by asking the family that `$inner` gives.
macro_rules! delegate_family {
    ($code:ident, $this:ident => $inner:expr) => {
        delegate_family!($code, $this => $inner, $inner.given_parity_check());
    };
    ($code:ident, $this:ident => $inner:expr, $parity_check:expr) => {
        impl<F: $crate::Field> $crate::Family for $code<F> {
            type Field = F;

            fn enclosing(&$this) -> &$crate::GrsCode<F> {
                $inner.enclosing()
            }

            fn dimension(&$this) -> usize {
                $inner.dimension()
            }

            fn surplus(&$this) -> usize {
                $inner.surplus()
            }

            fn polynomial(&$this, message: &[F::Elem]) -> Vec<F::Elem> {
                $inner.polynomial(message)
            }

            fn read_message(&$this, polynomial: &[F::Elem]) -> Vec<F::Elem> {
                $inner.read_message(polynomial)
            }

            fn message_start(&$this) -> Option<usize> {
                $inner.message_start()
            }

            fn message_is_polynomial(&$this) -> bool {
                $inner.message_is_polynomial()
            }

            fn tail(&$this) -> &[Vec<F::Elem>] {
                $inner.tail()
            }

            fn conditions(&$this) -> Option<Vec<$crate::Condition<F::Elem>>> {
                $inner.conditions()
            }

            fn hooks(&$this) -> &[usize] {
                $inner.hooks()
            }

            fn given_parity_check(&$this) -> Option<&$crate::Matrix<F>> {
                $parity_check
            }

            fn polynomial_work(&$this) -> usize {
                $inner.polynomial_work()
            }
        }
    };
}

mod any_code;
mod cyclic;
mod extended;
mod linear;
mod span;
mod subcode;
mod systematic;

pub use any_code::AnyCode;
pub use cyclic::{CyclicBuilder, CyclicCode};
pub use extended::ExtendedTgrsCode;
pub use linear::{LinearBuilder, LinearCode};
pub use subcode::{Polynomials, Subcode, SubcodeBuilder};
pub use systematic::SystematicCode;

use crate::{Code, Field, GrsCode};
use std::fmt;

/// Collects enough of an iterator, which may be endless, to tell that it is too long.
fn gather<F: Field, T>(items: impl IntoIterator<Item = T>) -> Vec<T> {
    items.into_iter().take(2 * GrsCode::<F>::MAX_POINTS).collect()
}

fn describe(code: &impl Code, family: &str, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    write!(f, "[{}, {}] {family} over {:?}", code.length(), code.dimension(), code.field())
}
