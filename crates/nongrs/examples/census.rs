//! Counts the hull dimensions of all 1,728 codes with three given twists over GF(13).

use nongrs::analysis::{Analyzer, DEFAULT_MAX_SECONDS};
use nongrs::prelude::*;
use std::time::Instant;

fn census() -> Result<[usize; 4], nongrs::Error> {
    let field = Gf::new(13)?;
    let mut counts = [0; 4];
    for index in 0..12 * 12 * 12 {
        let [first, second, third] = [index / 144, index / 12, index].map(|digit| digit % 12 + 1);
        let builder = TgrsCode::builder_over(field.clone(), [1, 4, 3, 12, 9, 10], 3);
        let code = builder.twist(1, 0, first).twist(2, 1, second).twist(3, 2, third).build()?;
        let hull = Analyzer::new(&code, DEFAULT_MAX_SECONDS)?.hull_dimension()?;
        counts[hull.exact().expect("the code is tiny")] += 1;
    }
    Ok(counts)
}

fn main() -> Result<(), nongrs::Error> {
    let start = Instant::now();
    let counts = census()?;
    println!("codes with a hull of dimension 0, 1, 2, 3: {counts:?}, in {:.1?}", start.elapsed());
    Ok(())
}

#[test]
fn runs() {
    assert_eq!(census(), Ok([1320, 264, 120, 24]));
}
