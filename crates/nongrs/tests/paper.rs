//! The planned decoders against the paper's Algorithms 1, 2, 3, 7 and 8.

mod support;

use nongrs::gs_core::Error::OutOfReach;
use nongrs::prelude::*;
use nongrs::{AnyCode, Error, GrsBounds, codes_rl, codes_tgrs, gs_core};
use proptest::prelude::*;
use rand::Rng;
use support::*;

fn list_decode(code: &AnyCode<Gf>, word: &[u64], radius: usize) -> Result<Vec<Vec<u64>>, Error> {
    Ok(match code {
        AnyCode::Tgrs(code) => codes_tgrs::paper::list_decode(code, word, radius)?,
        AnyCode::RothLempel(code) => codes_rl::paper::list_decode(code, word, radius)?,
        _ => gs_core::paper::guruswami_sudan(code.enclosing(), word, radius)?,
    })
}

proptest! {
    #![proptest_config(config(300))]

    #[test]
    fn the_planned_decoders_agree_with_the_paper(seed: u64, order in prop::sample::select(&[16u64, 23, 81, 256, 65537][..])) {
        let (field, rng) = (&Gf::new(order).unwrap(), &mut rng(seed));
        let count = rng.gen_range(8..=order.min(150) as usize);
        let dimension = rng.gen_range(1..=count / 3);
        let definition = Definition::random(field, count, dimension, 3, rng);
        let code = definition.build();
        let bounds = GrsBounds::new(count, code.pseudo_dimension()).unwrap();
        let radius = bounds.paper_radius(rng.gen_range(1..5)).unwrap_or(0);

        let [mut word, other] = [0; 2].map(|_| definition.encode(&random_vector(field, dimension, rng)));
        let half = (code.length() - dimension) / 2;
        let errors = [radius, half][rng.gen_range(0..2)];
        word[..errors].copy_from_slice(&other[..errors]);
        let mut planned: Vec<_> = code.list_decoder(radius).unwrap().decode(&word).unwrap().into_iter().map(|candidate| candidate.into_message()).collect();
        planned.sort();
        prop_assert_eq!(list_decode(&code, &word, radius).unwrap(), planned);
        let beyond = list_decode(&code, &word, bounds.johnson_radius() + 1);
        prop_assert!(matches!(beyond, Err(Error::Core(OutOfReach { .. }))), "{:?}", beyond);
        prop_assert!(list_decode(&code, &word[1..], radius).is_err());

        let unique = match &code {
            _ if bounds.paper_radius(6) < Some(half) => return Ok(()),
            AnyCode::Tgrs(code) => codes_tgrs::paper::unique_decode(code, &word).unwrap(),
            AnyCode::RothLempel(code) => codes_rl::paper::unique_decode(code, &word).unwrap(),
            _ => return Ok(()),
        };
        let planned = code.unique_decoder().unwrap().decode(&word).unwrap().unique();
        prop_assert_eq!(unique, planned.map(|candidate| candidate.into_message()));
    }
}
