//! The partial decoder finds nothing that the exact decoders do not.

use crate::support::*;
use rand::Rng;

#[test]
fn every_answer_is_in_the_exact_list() {
    let mut answers = 0;
    for seed in 0..400 {
        let rng = &mut rng(seed);
        let field = Gf::new([4, 7, 9, 13][seed as usize % 4]).unwrap();
        let code = Definition::small(&field, rng).build();
        let redundancy = code.length() - code.dimension();
        let erasures = rng.gen_range(0..=redundancy) / 2;
        let errors = rng.gen_range(0..=redundancy - erasures);
        let sent = code.encode(&random_vector(&field, code.dimension(), rng)).unwrap();
        let word = corrupt(&field, &sent, errors, erasures, rng);

        let options = DecoderOptions::radius(rng.gen_range(0..=redundancy));
        let partial = code.partial_decoder(options.max_seconds(1e-3)).unwrap();
        if let Some(candidate) = partial.decode(&word).unwrap() {
            assert!(
                code.list_decoder_with(options)
                    .unwrap()
                    .decode(&word)
                    .unwrap()
                    .contains(&candidate)
            );
            answers += 1;
        }
    }
    assert!(answers > 100);
}
