//! Small arkworks fields.

use ark_ff::{Fp2, Fp2Config, Fp64, MontBackend, MontConfig, MontFp};

macro_rules! word_fields {
    ($($name:ident $config:ident $modulus:tt $generator:tt;)*) => {$(
        #[derive(MontConfig)]
        #[modulus = $modulus]
        #[generator = $generator]
        pub struct $config;
        pub type $name = Fp64<MontBackend<$config, 1>>;
    )*};
}

word_fields! {
    F3 F3Config "3" "2";
    F23 F23Config "23" "5";
    BabyBear BabyBearConfig "2013265921" "31";
    Goldilocks GoldilocksConfig "18446744069414584321" "7";
}

pub struct F9Config;
impl Fp2Config for F9Config {
    type Fp = F3;
    const NONRESIDUE: F3 = MontFp!("-1");
    const FROBENIUS_COEFF_FP2_C1: &[F3] = &[MontFp!("1"), MontFp!("-1")];
}
pub type F9 = Fp2<F9Config>;

pub struct QuadraticConfig;
impl Fp2Config for QuadraticConfig {
    type Fp = Goldilocks;
    const NONRESIDUE: Goldilocks = MontFp!("7");
    const FROBENIUS_COEFF_FP2_C1: &[Goldilocks] = &[MontFp!("1"), MontFp!("-1")];
}
pub type Quadratic = Fp2<QuadraticConfig>;
