//! Which instruction set the kernels use.

use crate::Error;
use crate::shared::once;
use std::{fmt, str::FromStr, sync::OnceLock};

/// The environment variable that forces a path on every field built without an explicit one.
const VARIABLE: &str = "NONGRS_VECTOR_PATH";

/// An instruction set for the slice kernels. Every path gives the same results.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum VectorPath {
    /// Plain Rust, for any processor.
    Portable,
    /// AVX2.
    Avx2,
    /// AVX2, with GFNI for binary fields.
    Avx2Gfni,
    /// AVX-512 for primes below 2^31, and AVX2 for the other fields.
    Avx512,
    /// AVX-512 with GFNI, IFMA and VBMI, for small extension fields and primes of up to 256 bits.
    Avx512Gfni,
    /// NEON on 64-bit ARM, for small extension fields and primes below 2^31.
    Neon,
}

impl VectorPath {
    /// From slowest to fastest.
    pub(crate) const ALL: [Self; 6] =
        [Self::Portable, Self::Avx2, Self::Avx2Gfni, Self::Avx512, Self::Avx512Gfni, Self::Neon];

    /// The paths that this processor can run, from slowest to fastest.
    pub fn available() -> Vec<Self> {
        Self::ALL.into_iter().filter(|path| path.is_available()).collect()
    }

    /// The path named by the environment variable `NONGRS_VECTOR_PATH`, or else the fastest.
    ///
    /// # Errors
    /// If the variable names an unknown path, or one that this processor lacks.
    pub fn current() -> Result<Self, Error> {
        static CURRENT: OnceLock<Result<VectorPath, Error>> = OnceLock::new();
        let choose = || match std::env::var_os(VARIABLE).filter(|name| !name.is_empty()) {
            Some(name) => name.to_string_lossy().parse::<Self>()?.checked(),
            None => Ok(Self::available().pop().unwrap_or(Self::Portable)),
        };
        once(&CURRENT, choose).clone()
    }

    pub(crate) fn checked(self) -> Result<Self, Error> {
        if self.is_available() { Ok(self) } else { Err(Self::unusable(self.name())) }
    }

    fn unusable(name: &str) -> Error {
        let available: Vec<_> = Self::available().into_iter().map(Self::name).collect();
        Error::VectorPath { name: name.into(), available: available.join(", ") }
    }

    #[cfg(target_arch = "x86_64")]
    pub(super) fn is_available(self) -> bool {
        use std::arch::is_x86_feature_detected as has;
        match self {
            Self::Portable => true,
            Self::Avx2 => has!("avx2") && has!("pclmulqdq"),
            Self::Avx2Gfni => Self::Avx2.is_available() && has!("gfni"),
            Self::Avx512 => Self::Avx2.is_available() && has!("avx512f") && has!("avx512bw"),
            Self::Avx512Gfni => {
                let has_byte_shuffles = has!("avx512vbmi") && has!("avx512vbmi2");
                let has_wide_products = has!("avx512ifma") && has!("avx512dq");
                Self::Avx512.is_available()
                    && has!("gfni")
                    && has_wide_products
                    && has_byte_shuffles
            }
            Self::Neon => false,
        }
    }

    #[cfg(not(target_arch = "x86_64"))]
    pub(super) fn is_available(self) -> bool {
        let has_neon =
            cfg!(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"));
        self == Self::Portable || self == Self::Neon && has_neon
    }

    /// This path if the processor has it. The safe kernel fronts choose through here alone.
    pub(super) fn or_portable(self) -> Self {
        if self.is_available() { self } else { Self::Portable }
    }

    fn name(self) -> &'static str {
        match self {
            Self::Portable => "portable",
            Self::Avx2 => "avx2",
            Self::Avx2Gfni => "avx2-gfni",
            Self::Avx512 => "avx512",
            Self::Avx512Gfni => "avx512-gfni",
            Self::Neon => "neon",
        }
    }
}

impl fmt::Display for VectorPath {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

impl FromStr for VectorPath {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        let named = |path: &Self| path.name().eq_ignore_ascii_case(name.trim());
        Self::ALL.into_iter().find(named).ok_or_else(|| Self::unusable(name))
    }
}
