//! Products in GF(2)\[x\], for the binary fields that are too wide for byte maps.

use super::{VectorPath, portable};

/// The product of two polynomials of degree below 32.
pub(crate) fn carryless_product(path: VectorPath) -> fn(u32, u32) -> u64 {
    match path.or_portable() {
        #[cfg(target_arch = "x86_64")]
        vector if vector != VectorPath::Portable => {
            // SAFETY: each of these paths has PCLMULQDQ.
            |a, b| unsafe { super::x86::carryless_product(a, b) }
        }
        #[cfg(target_arch = "aarch64")]
        VectorPath::Neon if std::arch::is_aarch64_feature_detected!("aes") => {
            // SAFETY: PMULL comes with the feature that was just detected.
            |a, b| unsafe { super::neon::carryless_product(a.into(), b.into()) as u64 }
        }
        _ => portable::carryless_product,
    }
}

/// The low and the high half of the product of two polynomials of degree below 128.
pub(crate) fn long_carryless_product(path: VectorPath) -> fn(u128, u128) -> [u128; 2] {
    match path.or_portable() {
        #[cfg(target_arch = "x86_64")]
        vector if vector != VectorPath::Portable => {
            // SAFETY: each of these paths has PCLMULQDQ.
            |a, b| unsafe { super::x86::long_carryless_product(a, b) }
        }
        #[cfg(target_arch = "aarch64")]
        VectorPath::Neon if std::arch::is_aarch64_feature_detected!("aes") => {
            // SAFETY: PMULL comes with the feature that was just detected.
            |a, b| unsafe { super::neon::long_carryless_product(a, b) }
        }
        _ => portable::long_carryless_product,
    }
}
