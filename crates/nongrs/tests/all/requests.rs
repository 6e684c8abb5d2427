//! The one decoder against brute force, for each thing that can be wanted, and its released front.

use crate::support::*;
use nongrs::prelude::*;
use nongrs::simulation::{Channel, Trials};
use nongrs::{
    AnyCode, Cosets, Decoder, Error, Failure, Input, InputKind, MessageDecoder, Part, Request,
    SoftWord, Verdict, Want,
};
use rand::Rng;

#[test]
fn every_reply_is_that_of_trying_every_codeword() {
    let mut failures = Vec::new();
    for seed in 0..300 {
        let rng = &mut rng(seed);
        let field = Gf::new([4, 5, 7, 8, 11][seed as usize % 5]).unwrap();
        let definition = Definition::small(&field, rng);
        let code = definition.build();
        let tagged = TaggedCode::new(code.clone(), 1).ok().filter(|_| rng.r#gen());
        let redundancy = code.length() - code.dimension();
        let erasures = rng.gen_range(0..=redundancy) / 2;
        let radius = rng.gen_range(0..=redundancy - erasures);
        let whole = random_vector(&field, code.length(), rng);
        let word = corrupt(&field, &whole, 0, erasures, rng);

        let with_distance =
            |[message, codeword]: [Vec<u64>; 2]| (error_positions(&codeword, &word).len(), message);
        let mut all: Vec<_> = definition.codebook().into_iter().map(with_distance).collect();
        all.sort();
        let within = |radius| {
            Vec::from_iter(all.iter().filter(|entry| entry.0 <= radius).map(|entry| &entry.1[..]))
        };
        let only = |list: Vec<&[u64]>| {
            let Some(tagged) = tagged.as_ref().filter(|_| !list.is_empty()) else {
                return match list[..] {
                    [message] => Ok(message.to_vec()),
                    [] => Err(Failure::NoCodeword),
                    _ => Err(Failure::SeveralCodewords),
                };
            };
            let mut valid =
                list.into_iter().filter_map(|message| tagged.amd().verify(message).unwrap());
            let first = valid.next().ok_or(Failure::NoValidTag)?;
            valid
                .all(|other| other == first)
                .then(|| first.to_vec())
                .ok_or(Failure::SeveralValidTags)
        };
        let decoder = |request: Request| match &tagged {
            Some(tagged) => Decoder::tagged(tagged, request).unwrap(),
            None => Decoder::new(&code, request).unwrap(),
        };
        let one = |request| {
            decoder(request).decode_word(&word).unwrap().one().map(|entry| entry.message().to_vec())
        };
        let list = |request| {
            Vec::from_iter(
                decoder(request)
                    .decode_word(&word)
                    .unwrap()
                    .entries()
                    .iter()
                    .map(|entry| entry.message().to_vec()),
            )
        };

        let [at_radius, nearest] =
            [|want, radius| Request::new(want).radius(radius), |want, _| Request::new(want)];
        assert_eq!(list(at_radius(Want::List, radius)), within(radius));
        assert_eq!(list(nearest(Want::AllNearest, radius)), within(all[0].0));
        assert_eq!(one(at_radius(Want::One, radius)), only(within(radius)));
        assert_eq!(one(nearest(Want::OneNearest, radius)), only(within(all[0].0)));
        assert_eq!(one(at_radius(Want::OneNearest, radius)), only(within(radius.min(all[0].0))));
        let part =
            |number| list(at_radius(Want::Part(Part::new(number, 2).unwrap()), radius)).len();
        assert_eq!(part(1) + part(2), within(radius).len());
        failures.extend(only(within(radius)).err());

        let released = MessageDecoder::new(&code, DecoderOptions::radius(0))
            .unwrap()
            .decode_nearest(&word)
            .unwrap();
        assert_eq!(
            (released.radius, released.found.is_ok()),
            (all[0].0, within(all[0].0).len() == 1)
        );

        // A syndrome has one error vector for each codeword near any word that has it, whatever the tags.
        let syndrome = code.parity_check_matrix().unwrap().apply(&whole).unwrap();
        let erased = Vec::from_iter((0..word.len()).filter(|&at| word[at].is_none()));
        let input = Input::Syndrome {
            symbols: &syndrome,
            cosets: &Cosets::new(&code).unwrap(),
            erased: &erased,
        };
        let reply = decoder(at_radius(Want::List, radius)).decode(input).unwrap();
        assert_eq!(reply.entries().len(), within(radius).len());
        for entry in reply.entries() {
            assert_eq!(
                code.parity_check_matrix().unwrap().apply(entry.error().unwrap()).unwrap(),
                syndrome
            );
            assert_eq!(entry.tag_holds(), None);
        }
    }
    for failure in [
        Failure::NoCodeword,
        Failure::SeveralCodewords,
        Failure::NoValidTag,
        Failure::SeveralValidTags,
    ] {
        assert!(failures.contains(&failure), "{failure}");
    }
}

#[test]
fn a_request_that_cannot_be_served_is_refused() {
    let code = GrsCode::builder_over(Gf::new(13).unwrap(), 0..12, 4).build().unwrap();
    let is_unsupported = |error| matches!(error, Error::UnsupportedRequest { .. });
    for want in [Want::List, Want::OneNearest, Want::AllNearest] {
        assert!(is_unsupported(Decoder::new(&code, Request::new(want).best_effort()).unwrap_err()));
    }
    for request in [Request::new(Want::One).best_effort(), Request::new(Want::OneNearest)] {
        let decoder = Decoder::new(&code, request).unwrap();
        assert!(is_unsupported(decoder.forecast(InputKind::Soft).unwrap_err()));
        assert!(is_unsupported(decoder.decode(Input::Block(&[&[Some(0); 12]])).unwrap_err()));
    }
}

#[test]
fn a_tag_picks_from_a_recovered_list() {
    let code = GrsCode::builder_over(Gf::new(65537).unwrap(), 0..40, 4).build().unwrap();
    let tagged = TaggedCode::new(code.clone(), 1).unwrap();
    let sent = tagged.encode_with_rng(&[1, 2], &mut rng(1)).unwrap();
    let word = SoftWord::choices(
        sent.into_iter()
            .zip(code.encode(&[5, 6, 7, 8]).unwrap())
            .map(|(a, b)| vec![a, b])
            .collect(),
    );
    let options = DecoderOptions::radius(10);
    assert_eq!(
        MessageDecoder::new(&code, options).unwrap().decode_soft(&word).unwrap().found,
        Err(Failure::SeveralCodewords)
    );
    let found = MessageDecoder::tagged(&tagged, options)
        .unwrap()
        .decode_soft(&word)
        .unwrap()
        .found
        .unwrap();
    assert_eq!((&found.candidate.message()[..2], found.score), (&[1, 2][..], 40));
}

#[test]
fn tags_pick_one_of_several_blocks() {
    let rng = &mut rng(1);
    let field = Gf::new(65537).unwrap();
    let code = AnyCode::from(GrsCode::builder_over(field.clone(), 0..12, 4).build().unwrap());
    let tagged = TaggedCode::new(code.clone(), 1).unwrap();
    let halves = |message: [u64; 2]| {
        let mut word = tagged.encode_with_rng(&message, rng).unwrap();
        word[6..].copy_from_slice(&code.encode(&random_vector(&field, 4, rng)).unwrap()[6..]);
        word
    };
    let words = [[1, 2], [3, 4]].map(halves);
    let options = DecoderOptions::radius(6);
    assert_eq!(
        MessageDecoder::new(&code, options).unwrap().decode_block(&words).unwrap().found,
        Err(Failure::SeveralCodewords)
    );
    let decoder = MessageDecoder::tagged(&tagged, options).unwrap();
    let block = decoder.decode_block(&words).unwrap().found.unwrap();
    assert_eq!(
        (&block.rows[1].message()[..2], &block.positions[..]),
        (&[3, 4][..], &[6, 7, 8, 9, 10, 11][..])
    );

    let successes = |errors| {
        Trials::of_blocks(decoder.clone(), 3, 0)
            .run(Channel::errors(errors), 0..20, &|| {})
            .unwrap()
            .successes
    };
    assert_eq!([successes(6), successes(7)], [20, 0]);
}

#[test]
fn without_a_radius_a_word_within_half_the_distance_is_decoded() {
    let field = Gf::new(2).unwrap();
    let checks = (0..4).map(|bit| Vec::from_iter((1..16).map(|column| column >> bit & 1)));
    let hamming = LinearCode::from_parity_check_over(field.clone(), checks).build().unwrap();
    let message = random_vector(&field, 11, &mut rng(1));
    let mut word = hamming.encode(&message).unwrap();
    word[7] ^= 1;

    let decoder = Decoder::new(&hamming, Want::One).unwrap();
    let reply = decoder.decode_word(&word).unwrap();
    assert_eq!((reply.one().unwrap().message(), reply.radius), (&message[..], Some(1)));
    let at_two = Decoder::new(&hamming, Request::new(Want::One).radius(2)).unwrap();
    assert_eq!(at_two.decode_word(&word).unwrap().found, Err(Failure::SeveralCodewords));

    let (mut answer, mut verdict) = ([0; 11], [Verdict::default()]);
    decoder.batch(&[]).unwrap().unwrap().decode(&word, &mut answer, &mut verdict).unwrap();
    assert_eq!((&answer[..], verdict), (&message[..], [Verdict::Decoded { errors: 1 }]));

    // With an erasure, one error is beyond half the distance.
    let mut erased = corrupt(&field, &word, 0, 0, &mut rng(1));
    erased[0] = None;
    assert_eq!(decoder.decode_word(&erased).unwrap().found, Err(Failure::SeveralCodewords));

    let tally =
        Trials::of_decoder(decoder, None, 0).run(Channel::errors(1), 0..10, &|| {}).unwrap();
    assert_eq!(tally.failures, 10, "a simulation keeps its radius");
}

#[test]
fn a_default_radius_over_the_budget_still_serves_a_word_with_few_errors() {
    let (field, rng) = (Gf::new(2013265921).unwrap(), &mut rng(1));
    let code = TgrsCode::builder_over(field.clone(), 0..80, 30)
        .twist(12, 3, 5)
        .twist(20, 9, 7)
        .build()
        .unwrap();
    let decoder = Decoder::new(
        &code,
        Request::new(Want::One).options(DecoderOptions::default().max_seconds(0.05)),
    )
    .unwrap();
    let reply = decoder.decode_word(&corrupt(&field, &[0; 80], 15, 0, rng)).unwrap();
    assert_eq!((reply.one().unwrap().message(), reply.radius), (&[0; 30][..], Some(15)));
    let refusal = decoder.decode_word(&corrupt(&field, &[0; 80], 24, 0, rng)).unwrap_err();
    assert!(
        matches!(refusal, Error::Core(nongrs::gs_core::Error::OverBudget { radius: 25, .. })),
        "{refusal}"
    );
}
