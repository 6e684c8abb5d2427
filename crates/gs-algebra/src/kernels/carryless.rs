//! Products in GF(2)\[x\], for the binary fields that are too wide for byte maps.

use super::{VectorPath, compiled, portable};

/// Remainders modulo one polynomial of degree m ≤ 32.
pub(crate) struct Remainders {
    pub degree: u32,
    /// `of_bytes[i][b]` is `b * x^(m + 8i)`, reduced.
    pub of_bytes: [[u32; 256]; 4],
}

impl Remainders {
    /// The remainder of a polynomial of degree below 2m.
    #[inline(always)]
    pub(crate) fn of(&self, product: u64) -> u32 {
        let overflow = ((product >> self.degree) as u32).to_le_bytes();
        let low = (product & ((1 << self.degree) - 1)) as u32;
        (0..4).fold(low, |sum, i| sum ^ self.of_bytes[i][usize::from(overflow[i])])
    }
}

/// Products of polynomials of degree below 32, compiled for an instruction set that the processor has.
#[derive(Clone, Copy)]
pub(crate) struct CarrylessKernels {
    product: unsafe fn(u32, u32) -> u64,
    blend: unsafe fn(&Remainders, &mut [u32], [u32; 2], &[u32]),
}

macro_rules! carryless_kernels {
    ($features:meta, $product:expr) => {
        CarrylessKernels {
            product: compiled!($features, product(a: u32, b: u32) -> u64 => $product(a, b)),
            blend: compiled!($features,
                blend(remainders: &Remainders, target: &mut [u32], factors: [u32; 2], source: &[u32])
                => for (element, &term) in target.iter_mut().zip(source) {
                    let sum = $product(*element, factors[0]) ^ $product(term, factors[1]);
                    *element = remainders.of(sum);
                }),
        }
    };
}

impl CarrylessKernels {
    pub(crate) fn new(path: VectorPath) -> Self {
        match path.or_portable() {
            // Each of these paths has PCLMULQDQ.
            #[cfg(target_arch = "x86_64")]
            vector if vector != VectorPath::Portable => carryless_kernels!(
                target_feature(enable = "pclmulqdq"),
                super::x86::carryless_product
            ),
            // PMULL comes with this feature.
            #[cfg(target_arch = "aarch64")]
            VectorPath::Neon if std::arch::is_aarch64_feature_detected!("aes") => {
                carryless_kernels!(
                    target_feature(enable = "neon,aes"),
                    super::neon::carryless_product
                )
            }
            _ => carryless_kernels!(cfg(true), portable::carryless_product),
        }
    }

    #[inline]
    pub(crate) fn product(&self, a: u32, b: u32) -> u64 {
        // SAFETY: the processor has the instruction set.
        unsafe { (self.product)(a, b) }
    }

    /// `target = factors[0] * target + factors[1] * source`, with one reduction for each element.
    #[inline]
    pub(crate) fn blend(
        &self,
        remainders: &Remainders,
        target: &mut [u32],
        factors: [u32; 2],
        source: &[u32],
    ) {
        // SAFETY: the processor has the instruction set.
        unsafe { (self.blend)(remainders, target, factors, source) }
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
