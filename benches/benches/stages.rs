//! Products, multipoint evaluation, interpolation and root finding, on each field's representation.
#![allow(missing_docs, reason = "criterion's macros define public functions")]

use criterion::{Criterion, criterion_group, criterion_main};
use nongrs::gs_algebra::low_level::{Job, poly};
use nongrs::gs_core::paper;
use nongrs::rand::SeedableRng;
use nongrs::rand_chacha::ChaCha8Rng;
use nongrs::{DecoderOptions, Domain, Family, Field, Gf};
use nongrs_benches::{BABY_BEAR, GOLDILOCKS, MERSENNE, Points, Workload};

struct Stages<'a>(&'a mut Criterion);

impl Job for Stages<'_> {
    nongrs::gs_algebra::plain_output!(());

    fn run<K: Field>(self, field: &K, _: &[Vec<K::Elem>]) {
        let mut group = self.0.benchmark_group(format!("{field:?}"));
        let rng = &mut ChaCha8Rng::seed_from_u64(0);
        group.sample_size(20);
        for length in [64, 1024, 1025, 16384] {
            let [a, b] = [0; 2].map(|_| (0..length).map(|_| field.random(rng)).collect::<Vec<_>>());
            group.bench_function(format!("product/{length}"), |bencher| {
                bencher.iter(|| poly::product(field, &a, &b))
            });
        }

        let length = if field.element(2048).is_some() { 2048 } else { 256 };
        let workload = Workload::quarter_rate(field, Points::Scattered, length, 1).unwrap();
        let word = &workload.words[0];
        let domain =
            Domain::new(field.clone(), workload.code.enclosing().points().to_vec()).unwrap();
        group.bench_function(format!("evaluation/{length}"), |bencher| {
            bencher.iter(|| domain.evaluate(word))
        });
        group.bench_function(format!("interpolation/{length}"), |bencher| {
            bencher.iter(|| domain.interpolate(word))
        });

        let options = DecoderOptions::radius(workload.decoder.plan().radius());
        let interpolate = || paper::interpolate(workload.code.enclosing(), word, options).unwrap();
        group.bench_function(format!("bivariate-interpolation/{length}"), |bencher| {
            bencher.iter(interpolate)
        });
        let bivariate = interpolate();
        group.bench_function(format!("root-finding/{length}"), |bencher| {
            bencher.iter(|| bivariate.roots())
        });
    }
}

fn all_fields(criterion: &mut Criterion) {
    rayon::ThreadPoolBuilder::new().num_threads(1).use_current_thread().build_global().unwrap();
    for order in [BABY_BEAR, MERSENNE, GOLDILOCKS, 1 << 8, 1 << 16, 6561] {
        Stages(criterion).on_words(&Gf::new(order).unwrap(), &[]);
    }
}

criterion_group!(benches, all_fields);
criterion_main!(benches);
