//! Every estimate that this crate makes, in nanoseconds.
//!
//! They are those of one core of the reference machine, which docs/performance.md in the repository
//! describes. Plans take the costs of its AVX-512 and GFNI path whatever the processor at hand, so
//! that a plan, and so a default radius, is the same everywhere. The crossovers between algorithms,
//! on which no result depends, take those of the path in use.

mod algorithms;
mod fields;
mod products;

pub use algorithms::{DomainCost, approximant_basis, domain, row_operations};
pub(crate) use algorithms::{
    TRANSFORM_BYTE, TREE_LEAF, TREE_LEAF_CACHE_BYTES, TREE_POINT, WORTH_A_THREAD, dense_evaluation,
    fourier_evaluation, leaf_conditions, prefers_dense_domain, tree_evaluation,
};
pub use fields::Costs;
pub(crate) use fields::OddArithmetic;
pub use products::Shape;
pub(crate) use products::{ARK_TRANSFORM_POINT, chunked_product};
