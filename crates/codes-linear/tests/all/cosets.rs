//! Syndromes against shifting every codeword.

use crate::support::*;
use codes_linear::Cosets;
use codes_linear::prelude::*;
use rand::Rng;
use std::collections::BTreeSet;

#[test]
fn a_syndrome_gives_exactly_its_light_errors() {
    for seed in 0..200 {
        let rng = &mut rng(seed);
        let definition =
            Definition::small(&Gf::new([3, 4, 7, 8, 11, 13, 16][seed as usize % 7]).unwrap(), rng);
        let (code, codebook) = (definition.build(), definition.codebook());
        let field = code.field();
        let error = random_vector(field, code.length(), rng);
        let radius = rng.gen_range(0..=code.length());
        let shifted = |[_, codeword]: &[Vec<u64>; 2]| {
            Vec::from_iter(error.iter().zip(codeword).map(|(&a, &b)| field.add(a, b)))
        };
        let is_light =
            |error: &Vec<u64>| error.iter().filter(|&&symbol| symbol != 0).count() <= radius;
        let expected: BTreeSet<_> = codebook.iter().map(shifted).filter(is_light).collect();

        let cosets = Cosets::new(&code).unwrap();
        let word = cosets.word(&codes_linear::syndrome(&code, &error).unwrap()).unwrap();
        let list = code.list_decoder(radius).unwrap().decode(&word).unwrap();
        assert_eq!(
            list.iter().map(|found| cosets.error(&word, found)).collect::<BTreeSet<_>>(),
            expected
        );
    }

    let twice = LinearCode::from_parity_check_over(Gf::new(5).unwrap(), [[1, 1, 1], [2, 2, 2]])
        .build()
        .unwrap();
    let cosets = Cosets::new(&twice).unwrap();
    assert_eq!(
        [cosets.word(&[1, 2]), cosets.word(&[1, 1])],
        [Ok(vec![1, 0, 0]), Err(codes_linear::Error::ImpossibleSyndrome)]
    );
}
