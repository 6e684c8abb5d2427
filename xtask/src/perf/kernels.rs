//! The slice kernels: their real costs beside the model's, and beside the processor's peak.

use super::seconds;
use crate::Effort;
use crate::table::{Table, row};
use crate::timing::time;
use anyhow::Result;
use nongrs::gs_algebra::low_level::cost::{Costs, Shape};
use nongrs::gs_algebra::low_level::{Job, Kernels, Product, divide_pointwise, poly};
use nongrs::rand::SeedableRng;
use nongrs::rand_chacha::ChaCha8Rng;
use nongrs::{Ark, Field, Gf, VectorPath};
use nongrs_benches::{BABY_BEAR, GOLDILOCKS, MERSENNE};
use std::hint::black_box;

/// Bytes in a row: three of them stay in the first-level cache.
const ROW_BYTES: usize = 8192;

/// Nanoseconds for one element of each kernel.
struct Rates {
    row: f64,
    lane: f64,
    quotient: f64,
    /// For one butterfly, if the field has an NTT.
    butterfly: Option<f64>,
}

fn random<K: Field>(field: &K, length: usize) -> Vec<K::Elem> {
    let rng = &mut ChaCha8Rng::seed_from_u64(length as u64);
    (0..length).map(|_| field.random_nonzero(rng)).collect()
}

#[derive(Clone, Copy)]
struct Measure(f64);

impl Job for Measure {
    nongrs::gs_algebra::plain_output!(Rates);

    fn run<K: Field>(self, field: &K, _: &[Vec<K::Elem>]) -> Rates {
        self.rates(field)
    }
}

impl Measure {
    fn rates<K: Field>(self, field: &K) -> Rates {
        let length = ROW_BYTES / size_of::<K::Elem>();
        let (source, mut target) = (random(field, 2 * length), random(field, length));
        let each = |count: usize, task: &mut dyn FnMut()| {
            time(self.0, |_| (0..16).for_each(|_| task())) * 1e9 / (16 * count) as f64
        };
        let has_ntt = field.kernels().fourier(&mut target, true);
        Rates {
            row: each(length, &mut || {
                field.kernels().eliminate(&mut target, source[0], &source[..length], source[1])
            }),
            lane: each(64 * length, &mut || {
                field.kernels().convolve(&mut target, 64, &source[..64], &source[..length + 64])
            }),
            quotient: each(length, &mut || divide_pointwise(field, &source, &mut target)),
            butterfly: has_ntt.then(|| {
                each(length / 2 * length.ilog2() as usize, &mut || {
                    _ = field.kernels().fourier(&mut target, true)
                })
            }),
        }
    }
}

struct Crossovers(Effort);

impl Job for Crossovers {
    nongrs::gs_algebra::plain_output!(Vec<String>);

    fn run<K: Field>(self, field: &K, _: &[Vec<K::Elem>]) -> Vec<String> {
        self.row(field)
    }
}

impl Crossovers {
    fn row<K: Field>(self, field: &K) -> Vec<String> {
        let (costs, seconds) = (Costs::of(field), seconds(self.0) / 20.0);
        let rates = Measure(seconds).rates(field);
        let long = |a: &[K::Elem]| {
            time(seconds, |_| {
                let factor = [a];
                let product = Product::new(&factor, &factor, 1, 0..2 * a.len() - 1);
                black_box(field.kernels().multiply_long(&product.expect("the shapes match")));
            })
        };
        let short = |a: &[K::Elem]| {
            time(seconds, |_| {
                field.kernels().convolve(
                    black_box(&mut vec![field.zero(); 2 * a.len() - 1]),
                    0,
                    a,
                    a,
                )
            })
        };
        let lengths = || (2..14).flat_map(|log| [2 << log, 3 << log]);
        let measured =
            lengths().find(|&length| long(&random(field, length)) < short(&random(field, length)));
        let modelled = lengths().find(|&length| {
            !Shape::single(length, length, 2 * length - 1).prefers_schoolbook(&costs)
        });
        let factor = random(field, 4096);
        let product =
            time(seconds, |_| _ = black_box(poly::product(field, &factor, &factor))) * 1e6;
        let pair = |measured: f64, modelled: f64| format!("{measured:.3} ({modelled:.3})");
        row![
            format!("{field:?}").split('<').next().unwrap_or_default().replace("Ark", "BN254"),
            pair(rates.row, costs.row),
            pair(rates.lane, costs.lane),
            pair(rates.quotient, costs.quotient),
            format!("{product:.0} ({:.0})", Shape::single(4096, 4096, 8191).cost(&costs) / 1e3),
            format!("{} ({})", measured.unwrap_or(0), modelled.unwrap_or(0)),
        ]
    }
}

pub fn crossovers(effort: Effort) -> Result<Table> {
    let header = [
        "Field",
        "Row operation, ns",
        "Convolution term, ns",
        "Quotient, ns",
        "Product of 4096 terms, µs",
        "Transforms win from length",
    ];
    let mut table = Table::new("Measured costs, with the model's in brackets", &header);
    for order in [
        23,
        BABY_BEAR,
        MERSENNE,
        GOLDILOCKS,
        u64::MAX - 58,
        1 << 8,
        1 << 12,
        1 << 16,
        1 << 32,
        6561,
    ] {
        table.push(Crossovers(effort).on_words(&Gf::new(order)?, &[]));
    }
    table.push(Crossovers(effort).row(&Ark::<ark_bn254::Fr>::new()));
    Ok(table)
}

/// Nanoseconds for a cycle, from a chain of products and exclusive ors: three cycles and one on x86-64.
fn cycle(seconds: f64) -> f64 {
    const STEPS: u64 = 100_000;
    let chain = |_| {
        let factor = black_box(0x9e37_79b9_7f4a_7c15u64);
        black_box((0..STEPS).fold(factor, |value, step| value.wrapping_mul(factor) ^ step));
    };
    time(seconds, chain) * 1e9 / (4 * STEPS) as f64
}

/// The peaks count a kernel's vector instructions on a core that runs two 512-bit ones a cycle, of
/// which one may be GFNI, and stores one register a cycle.
pub fn peak(effort: Effort) -> Result<Table> {
    let (measure, cycle) = (Measure(seconds(effort) / 2.0), cycle(seconds(effort)));
    let (bytes, prime) =
        (measure.on_words(&Gf::new(256)?, &[]), measure.on_words(&Gf::new(BABY_BEAR)?, &[]));
    let path = VectorPath::current()?;
    let title = format!(
        "Cycles for 64 bytes of a kernel, in the first-level cache, on {path} at {:.1} GHz",
        1.0 / cycle
    );
    let mut table =
        Table::new(title, &["Kernel", "Measured", "Peak with AVX-512", "Share of peak"]);
    for (name, nanoseconds, peak) in [
        ("GF(2^8) row operation", 64.0 * bytes.row, 1.0),
        ("GF(2^8) convolution", 64.0 * bytes.lane, 1.0),
        ("31-bit NTT butterfly", 16.0 * prime.butterfly.unwrap_or(f64::NAN), 9.0),
        ("31-bit row operation", 16.0 * prime.row, 8.5),
        ("31-bit convolution", 16.0 * prime.lane, 3.0),
    ] {
        let share = match path {
            VectorPath::Avx512Gfni => format!("{:.0}%", 100.0 * peak * cycle / nanoseconds),
            _ => "not counted for this path".into(),
        };
        table.push(row![name, format!("{:.1}", nanoseconds / cycle), peak, share]);
    }
    Ok(table)
}
