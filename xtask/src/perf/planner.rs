//! The planner's choice against each method that could be forced instead.

use crate::Effort;
use crate::table::{Table, row};
use crate::timing::{Task, race, show};
use anyhow::Result;
use itertools::{Itertools, iproduct};
use nongrs::{
    AnyCode, Ark, Code, DecoderOptions, Family, Field, Gf, GrsBounds, Method, RothLempelCode,
    TgrsCode,
};
use nongrs_benches::{BABY_BEAR, GOLDILOCKS, MERSENNE, Points, Workload, twisted};

/// A forced method is timed unless the model puts it this many times above the choice.
const HOPELESS: f64 = 40.0;

struct Cell {
    description: String,
    /// The choice's time over the best forced method's.
    regret: f64,
    /// The choice's time over its estimate.
    surprise: f64,
}

fn codes<F: Field>(field: &F, length: usize, dimension: usize) -> Result<Vec<AnyCode<F>>> {
    let (points, one) = (Points::Counting.pick(field, length)?, field.one());
    let long_twist = TgrsCode::builder_over(field.clone(), points.clone(), dimension).twist(
        (length - dimension).div_ceil(3),
        0,
        one,
    );
    let classical = RothLempelCode::builder_over(field.clone(), points, dimension).classical(one);
    Ok(vec![
        twisted(field, Points::Counting, length, dimension, 1)?,
        long_twist.build()?.into(),
        classical.build()?.into(),
    ])
}

fn cell<F: Field>(code: &AnyCode<F>, radius: usize, effort: Effort) -> Result<Option<Cell>> {
    // The limits are on estimates. As budgets, they would also end a search that takes longer than its estimate.
    let plan_within = |options: DecoderOptions, seconds| code.plan(options.max_seconds(seconds));
    let options = DecoderOptions::radius(radius);
    let Ok(choice) = plan_within(options, effort.pick([0.001, 0.05, 0.5])) else { return Ok(None) };
    let forced = Method::ALL
        .iter()
        .map(|&method| options.method(method))
        .filter(|&forced| plan_within(forced, HOPELESS * choice.estimated_seconds()).is_ok());
    let workloads: Vec<_> = [options]
        .into_iter()
        .chain(forced)
        .filter_map(|options| Workload::new(code.clone(), options, 4).ok())
        .collect();
    let tasks = workloads.iter().map(|workload| Box::new(|round| workload.run(round)) as Task<'_>);
    let times = race(effort.pick([0.0, 0.01, 0.05]), tasks.collect());
    let best = 1 + times[1..].iter().position_min_by(|a, b| a.total_cmp(b)).unwrap_or(0);
    let description = format!(
        "{code:?}, k' = {}, radius {radius}: {} in {}, {} in {}",
        code.pseudo_dimension(),
        choice.method(),
        show(times[0]),
        workloads[best].decoder.plan().method(),
        show(times[best]),
    );
    Ok(Some(Cell {
        description,
        regret: times[0] / times[best],
        surprise: times[0] / choice.estimated_seconds(),
    }))
}

fn field_row<F: Field>(field: &F, name: &str, effort: Effort) -> Result<Vec<String>> {
    let lengths =
        effort.pick([&[12][..], &[12, 23, 64, 255, 1024], &[12, 23, 40, 64, 128, 255, 1024, 4096]]);
    let mut cells = Vec::new();
    for (&length, eighths) in iproduct!(lengths, [1, 2, 4, 7])
        .filter(|(length, _)| field.element(**length as u64 - 1).is_some())
    {
        eprintln!("planner: {name}, n = {length}, rate {eighths}/8");
        for code in codes(field, length, (length * eighths / 8).max(2))? {
            let bounds = GrsBounds::new(length, code.pseudo_dimension())?;
            let (half, johnson) = ((code.length() - code.dimension()) / 2, bounds.johnson_radius());
            let radii = [
                half / 2,
                half,
                half + 1,
                half + 2,
                half + 4,
                (half + johnson) / 2,
                johnson.saturating_sub(1),
                johnson,
                johnson + 1,
                johnson + 3,
            ];
            for radius in radii.into_iter().unique().filter(|&radius| radius <= length) {
                cells.extend(cell(&code, radius, effort)?);
            }
        }
    }
    let surprises: Vec<_> =
        cells.iter().map(|cell| cell.surprise).sorted_by(f64::total_cmp).collect();
    let quantile = |percent: usize| {
        surprises.get((surprises.len().max(1) - 1) * percent / 100).copied().unwrap_or(f64::NAN)
    };
    cells.sort_by(|a, b| b.regret.total_cmp(&a.regret));
    for cell in cells.iter().take_while(|cell| cell.regret > 1.5) {
        eprintln!("  {:.2}: {}", cell.regret, cell.description);
    }
    let (worst, over) = (
        cells.first().map_or(1.0, |cell| cell.regret),
        cells.iter().filter(|cell| cell.regret > 2.0).count(),
    );
    Ok(row![
        name,
        cells.len(),
        format!("{worst:.2}"),
        over,
        format!("{:.1}, {:.1}, {:.1}", quantile(5), quantile(50), quantile(95))
    ])
}

pub fn grid(effort: Effort) -> Result<Table> {
    let header = [
        "Field",
        "Cases",
        "Worst ratio to the best",
        "Cases above 2",
        "Time over estimate: 5th, 50th, 95th percentile",
    ];
    let mut table =
        Table::new("The planner's choice on a grid of lengths, rates, families and radii", &header);
    for order in [23, 256, 243, 1 << 16, BABY_BEAR, MERSENNE, GOLDILOCKS] {
        let field = Gf::new(order)?;
        table.push(field_row(&field, &field.to_string(), effort)?);
    }
    table.push(field_row(&Ark::<ark_bn254::Fr>::new(), "BN254", effort)?);
    Ok(table)
}
