//! What the decoders refuse, and what they promise about plans and threads.

use gs_core::{Code, Decoded, DecoderOptions, Error, Family, Gf, GrsCode, Method};

fn code(order: u64, length: u64, dimension: usize) -> GrsCode<Gf> {
    GrsCode::builder_over(Gf::new(order).unwrap(), 0..length, dimension).build().unwrap()
}

#[test]
fn bad_codes_are_refused() {
    let builder = |points: &[u64], dimension| {
        GrsCode::builder_over(Gf::new(7).unwrap(), points.to_vec(), dimension)
    };
    let message = |builder: gs_core::GrsBuilder<Gf>| builder.build().unwrap_err().to_string();
    assert!(message(builder(&[1, 5, 5], 2)).contains("point 5 is repeated, at positions 1 and 2"));
    assert!(message(builder(&[1, 7], 2)).contains("point 1 is 7"));
    assert!(message(builder(&[], 1)).contains("number of points is 0"));
    assert!(message(builder(&[1, 2], 3)).contains("dimension is 3"));
    assert!(message(builder(&[1, 2], 0)).contains("dimension is 0"));
    assert!(message(builder(&[1, 2], 1).multipliers([1, 0])).contains("multiplier 1 is zero"));
    assert!(
        message(builder(&[1, 2], 1).multipliers([1])).contains("needs 2 multipliers, but has 1")
    );
    assert!(
        message(GrsCode::builder_over(Gf::new(2013265921).unwrap(), 0.., 1)).contains("2097152")
    );
}

#[test]
fn bad_words_and_options_are_refused() {
    let code = code(7, 7, 3);
    let decoder = code.list_decoder(2).unwrap();
    assert_eq!(decoder.decode(&[0; 6]), Err(Error::Length { what: "word", expected: 7, found: 6 }));
    assert!(
        decoder.decode(&[0, 0, 0, 0, 0, 0, 7]).unwrap_err().to_string().contains("symbol 6 is 7")
    );
    assert_eq!(decoder.decode(&[None; 7]), Err(Error::TooManyErasures { erasures: 7, limit: 4 }));
    assert!(code.encode(&[1, 2]).is_err() && code.encode(&[1, 2, u64::MAX]).is_err());
    let options = DecoderOptions::radius(3);
    assert!(matches!(code.list_decoder(usize::MAX), Err(Error::RadiusAboveLength { .. })));
    assert!(matches!(code.plan(options.erasures(usize::MAX)), Err(Error::TooManyErasures { .. })));
    assert!(matches!(code.plan(options.multiplicity(0)), Err(Error::Multiplicity { .. })));
    assert!(matches!(
        code.plan(options.multiplicity(2).method(Method::Exhaustive)),
        Err(Error::NeedlessMultiplicity { .. })
    ));
    assert!(matches!(
        code.plan(options.max_seconds(f64::NAN)),
        Err(Error::OverBudget { largest_radius: None, .. })
    ));
    assert!(matches!(
        code.plan(options.method(Method::KeyEquation)),
        Err(Error::OutOfReach { largest_radius: Some(2), .. })
    ));
}

#[test]
fn a_costly_radius_is_refused_with_the_largest_affordable_one() {
    let code = code(256, 255, 64);
    let Err(Error::OverBudget { largest_radius: Some(largest), .. }) = code.list_decoder(128)
    else {
        panic!("accepted")
    };
    assert!((125..128).contains(&largest));
    assert!(code.list_decoder(largest).is_ok() && code.list_decoder(largest + 1).is_err());
    assert!(code.plan(DecoderOptions::radius(128).max_seconds(1e9).max_bytes(u64::MAX)).is_ok());
    assert_eq!(
        code.reach(DecoderOptions::cheap_radius()).unwrap().last().map(|plan| plan.radius()),
        Some(largest)
    );
}

#[test]
fn a_list_that_outgrows_the_budget_is_an_error_rather_than_cut_short() {
    // x^5 agrees with a polynomial of degree below 4 on any five points that sum to zero, and a
    // symmetric set of points has far more of those than a random word has neighbours.
    let (field, prime) = (Gf::new(65537).unwrap(), 65537);
    let code =
        GrsCode::builder_over(field, (0..21).map(|i| (i + prime - 10) % prime), 4).build().unwrap();
    let word = code.with_dimension(6).unwrap().encode(&[0, 0, 0, 0, 0, 1]).unwrap();
    let zero_sums = (0u32..1 << 21).filter(|set| {
        set.count_ones() == 5 && (0..21).map(|i| (set >> i & 1) * i).sum::<u32>() == 50
    });
    assert_eq!(code.list_decoder(16).unwrap().decode(&word).unwrap().len(), zero_sums.count());
    let tight = DecoderOptions::radius(16).max_bytes(100_000);
    assert!(matches!(
        code.list_decoder_with(tight).unwrap().decode(&word),
        Err(Error::ListTooLarge { .. })
    ));
    assert_eq!(code.unique_decoder_with(tight).unwrap().decode(&word), Ok(Decoded::Several));
}

#[test]
fn a_decoder_is_shared_between_threads() {
    let code = code(257, 200, 40);
    let decoder = code.list_decoder(100).unwrap();
    let word = |seed: u64| {
        let mut word = code.encode(&[seed; 40]).unwrap();
        word.iter_mut()
            .zip(0..100)
            .for_each(|(symbol, i)| *symbol = (*symbol + 1 + i * i % 251) % 257);
        word
    };
    let words: Vec<_> = (0..4).map(word).collect();
    let lists: Vec<_> = std::thread::scope(|scope| {
        let threads: Vec<_> =
            words.iter().map(|word| scope.spawn(|| decoder.decode(word))).collect();
        threads.into_iter().map(|thread| thread.join().unwrap()).collect()
    });
    assert_eq!(lists, decoder.decode_batch(&words));
    assert!(
        lists.iter().zip(0..).all(|(list, seed)| list.as_ref().unwrap()[0].message() == [seed; 40])
    );
}

#[derive(Clone)]
struct Oversized(GrsCode<Gf>);

impl Family for Oversized {
    type Field = Gf;

    fn enclosing(&self) -> &GrsCode<Gf> {
        &self.0
    }

    fn polynomial(&self, _: &[u64]) -> Vec<u64> {
        vec![1; 100]
    }
}

#[test]
fn an_inconsistent_family_is_an_error() {
    let code = Oversized(code(7, 7, 3));
    assert!(gs_core::check_family(&code).is_err() && gs_core::check_family(&code.0).is_ok());
    assert!(matches!(code.encode(&[0; 3]), Err(Error::InconsistentFamily { .. })));
    assert!(matches!(
        code.list_decoder(1).unwrap().decode(&[0; 7]),
        Err(Error::InconsistentFamily { .. })
    ));
}
