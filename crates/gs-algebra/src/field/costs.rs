//! The cost model's constants.
//!
//! They are nanoseconds on a 3.2 GHz Xeon. Plans take those of its AVX-512 and GFNI path whatever
//! the processor at hand, so that a plan, and so a default radius, is the same everywhere. The
//! crossovers between algorithms, which no result depends on, take those of the path in use.

use crate::kernels::VectorPath;

/// What a field's operations cost.
#[derive(Clone, Copy, Debug)]
pub struct Costs {
    /// One product and sum of scalars.
    pub scalar: f64,
    /// One inversion, which a pointwise quotient also pays once.
    pub inversion: f64,
    /// One element of a pointwise quotient.
    pub quotient: f64,
    /// One product in a schoolbook convolution or a matrix-vector product.
    pub lane: f64,
    /// One element of a row operation.
    pub row: f64,
    /// One point and one layer of a long product's transform.
    pub transform: f64,
    /// One product of two transformed points.
    pub pointwise: f64,
    /// The separate products that a long one is made of, each with its own set-up.
    pub planes: f64,
    /// Bytes in an element.
    pub element_bytes: f64,
    /// Bytes that one coefficient takes while it is in a long product.
    pub working_bytes: f64,
}

impl Costs {
    /// The path that plans are made for.
    pub(crate) const REFERENCE_PATH: VectorPath = VectorPath::Avx512Gfni;
    /// Entering a slice kernel.
    pub const CALL: f64 = 12.0;
    /// A scalar product in a field that the library knows nothing of.
    pub(crate) const UNKNOWN_PRODUCT: f64 = 20.0;

    /// Primes below 2^31 with their own NTT.
    pub(crate) const NARROW_PRIME: Self = Self {
        scalar: 1.5,
        inversion: 330.0,
        quotient: 2.0,
        lane: 0.09,
        row: 0.22,
        transform: 0.11,
        pointwise: 0.12,
        planes: 1.0,
        element_bytes: 4.0,
        working_bytes: 4.0,
    };
    /// Larger word-size primes with their own NTT.
    pub(crate) const WIDE_PRIME: Self = Self {
        scalar: 3.0,
        inversion: 650.0,
        quotient: 6.0,
        lane: 0.25,
        row: 0.8,
        transform: 0.36,
        pointwise: 0.3,
        planes: 1.0,
        element_bytes: 8.0,
        working_bytes: 8.0,
    };
    /// GF(2^m), m ≤ 8.
    pub(crate) const BYTE: Self = Self {
        scalar: 1.0,
        inversion: 0.0,
        quotient: 1.2,
        lane: 0.009,
        row: 0.015,
        transform: 0.11,
        pointwise: 0.03,
        planes: 1.0,
        element_bytes: 1.0,
        working_bytes: 2.0,
    };
    /// GF(2^16).
    pub(crate) const DOUBLE_BYTE: Self = Self {
        scalar: 2.0,
        inversion: 0.0,
        quotient: 2.0,
        lane: 0.055,
        row: 0.06,
        transform: 0.13,
        pointwise: 0.03,
        planes: 1.0,
        element_bytes: 2.0,
        working_bytes: 2.0,
    };

    /// [`Self::NARROW_PRIME`] on a path.
    pub(crate) fn narrow_prime(path: VectorPath) -> Self {
        match path {
            VectorPath::Portable => Self::NARROW_PRIME.with_kernels([0.6, 1.2, 0.6, 0.7]),
            _ => Self::NARROW_PRIME,
        }
    }

    /// [`Self::WIDE_PRIME`] on a path. Without IFMA, a sum of products suffers most.
    pub(crate) fn wide_prime(path: VectorPath) -> Self {
        match path {
            VectorPath::Avx512Gfni => Self::WIDE_PRIME,
            _ => Self::WIDE_PRIME.with_kernels([0.9, 1.5, 0.8, 0.9]),
        }
    }

    /// [`Self::BYTE`] on a path. Without GFNI, a product of two vectors suffers most.
    pub(crate) fn byte(path: VectorPath) -> Self {
        match path {
            VectorPath::Avx512Gfni | VectorPath::Avx2Gfni => Self::BYTE,
            VectorPath::Avx512 | VectorPath::Avx2 => {
                Self::BYTE.with_kernels([0.009, 0.06, 0.55, 0.3])
            }
            VectorPath::Portable => Self::BYTE.with_kernels([0.08, 0.4, 3.5, 3.0]),
        }
    }

    /// [`Self::DOUBLE_BYTE`] on a path.
    pub(crate) fn double_byte(path: VectorPath) -> Self {
        match path {
            VectorPath::Avx512Gfni | VectorPath::Avx2Gfni => Self::DOUBLE_BYTE,
            VectorPath::Avx512 | VectorPath::Avx2 => {
                Self::DOUBLE_BYTE.with_kernels([0.17, 0.2, 0.55, 0.3])
            }
            VectorPath::Portable => Self::DOUBLE_BYTE.with_kernels([1.5, 1.8, 3.5, 3.0]),
        }
    }

    fn with_kernels(self, [lane, row, transform, pointwise]: [f64; 4]) -> Self {
        Self { lane, row, transform, pointwise, ..self }
    }

    /// A field without vector kernels.
    pub(crate) const fn scalar(product: f64, transform: f64) -> Self {
        Self {
            scalar: product,
            inversion: 100.0 * product,
            quotient: 4.0 * product,
            lane: product,
            row: 2.0 * product,
            transform,
            pointwise: transform,
            planes: 1.0,
            element_bytes: 32.0,
            working_bytes: 48.0,
        }
    }

    /// These costs, with long products done as `planes` products in `carrier`'s field.
    pub(crate) const fn carried_by(self, carrier: Self, planes: f64) -> Self {
        Self {
            transform: planes * carrier.transform,
            pointwise: planes * carrier.pointwise,
            planes,
            working_bytes: (1.0 + planes / 2.0) * carrier.working_bytes,
            ..self
        }
    }

    /// Elements that one kernel step handles, to which short slices are in effect rounded up.
    pub(crate) fn width(&self) -> f64 {
        if self.lane < self.scalar { 64.0 / self.element_bytes } else { 1.0 }
    }
}
