//! Short codes at large radii, where the searches walk a Turán system.

use super::seconds;
use crate::Effort;
use crate::table::{Table, row};
use crate::timing::{race, show};
use anyhow::Result;
use nongrs::gs_algebra::low_level::powers;
use nongrs::rand::SeedableRng;
use nongrs::rand_chacha::ChaCha8Rng;
use nongrs::{Code, DecoderOptions, Field, Gf, GrsCode, LinearCode};
use nongrs_benches::{BABY_BEAR, Workload};

/// The radii of the census of a [32, 16] code in the repository lalalune/ArkLib, and the sizes of its lists.
const CENSUS: [(usize, usize); 2] = [(14, 35), (15, 1379)];

pub fn table(effort: Effort) -> Result<Table> {
    let mut table =
        Table::new("Short codes over GF(2013265921)", &["Code", "Errors", "Method", "Time"]);
    let field = Gf::new(BABY_BEAR)?;

    let rng = &mut ChaCha8Rng::seed_from_u64(0);
    for dimension in [13, 20, 26].into_iter().take(effort.pick([1, 3, 3])) {
        let length = 2 * dimension;
        let rows = (0..dimension).map(|_| Vec::from_iter((0..length).map(|_| field.random(rng))));
        let code = LinearCode::builder_over(field.clone(), rows).build()?;
        let workload = Workload::new(code.into(), DecoderOptions::half_distance(), 2)?;
        let plan = workload.decoder.plan();
        let time = race(seconds(effort), vec![Box::new(|round| workload.run(round))])[0];
        table.push(row![
            format!("[{length}, {dimension}], a random matrix"),
            plan.radius(),
            plan.method(),
            show(time)
        ]);
    }

    // The word is x^18 + ix^16 on the 32nd roots of unity, where i is a fourth root.
    let points = powers(&field, field.pow(31, (BABY_BEAR - 1) / 32), 32);
    let symbol = |&x: &u64| field.add(field.pow(x, 18), field.mul(points[24], field.pow(x, 16)));
    let word: Vec<_> = points.iter().map(symbol).collect();
    let code = GrsCode::builder_over(field.clone(), points.clone(), 16).build()?;
    for (radius, size) in CENSUS.into_iter().take(effort.pick([1, 2, 2])) {
        let decoder = code.list_decoder(radius)?;
        let count = |_| assert_eq!(decoder.decode(&word).map(|list| list.len()), Ok(size));
        let time = race(seconds(effort), vec![Box::new(count)])[0];
        table.push(row![
            format!("[32, 16] GRS, a list of {size}"),
            radius,
            decoder.plan().method(),
            show(time)
        ]);
    }
    Ok(table)
}
