//! Whole decodings, on one thread.
#![allow(missing_docs, reason = "criterion's macros define public functions")]

use criterion::{BenchmarkId, Criterion, criterion_group, criterion_main};
use nongrs::{Gf, VectorPath};
use nongrs_benches::batches::{Batch, classical, erasure_code};
use nongrs_benches::{BABY_BEAR, NAMED, Points, Workload, high_rate, named};

fn bench(criterion: &mut Criterion, group: &str, name: impl ToString, workload: &Workload<Gf>) {
    let mut rounds = 0..;
    let mut group = criterion.benchmark_group(group);
    group.sample_size(20).bench_function(
        BenchmarkId::from_parameter(name.to_string()),
        |bencher| {
            bencher.iter(|| workload.run(rounds.next().unwrap_or(0)));
        },
    );
}

fn decodings(criterion: &mut Criterion) {
    rayon::ThreadPoolBuilder::new().num_threads(1).use_current_thread().build_global().unwrap();
    for name in NAMED {
        bench(
            criterion,
            "workload",
            name,
            &named(name, VectorPath::current().unwrap(), 8).unwrap(),
        );
    }
    for (name, workload) in high_rate(64).unwrap() {
        bench(criterion, "high-rate", name, &workload);
    }
    for length in [4096, 16384, 65536] {
        bench(
            criterion,
            "growth",
            length,
            &Workload::quarter_rate(&Gf::new(BABY_BEAR).unwrap(), Points::Subgroup, length, 2)
                .unwrap(),
        );
    }
}

fn batches(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("batch");
    for errors in [0, 16] {
        let mut batch = Batch::<u8>::new(classical().unwrap(), errors, 0, 1024).unwrap();
        group.bench_function(format!("1024 words, {errors} errors"), |bencher| {
            bencher.iter(|| batch.decode())
        });
    }
    let mut batch = Batch::<u16>::new(erasure_code(4096).unwrap(), 0, 2048, 128).unwrap();
    group.bench_function("128 words, shared erasures", |bencher| bencher.iter(|| batch.decode()));
}

criterion_group!(benches, decodings, batches);
criterion_main!(benches);
