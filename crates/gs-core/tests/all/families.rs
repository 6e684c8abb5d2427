//! What a family says of itself is checked or worked out, so that no slip of its own loses a codeword.

use gs_core::{
    Code, Condition, DecoderOptions, Error, Family, Field, Gf, GrsCode, Method, check_family,
    conditions_of,
};

/// Adds (f₁ + 2·f₃)·x^(k′ − 1) and f₃·x^k.
#[derive(Clone)]
struct TwoHooks {
    enclosing: GrsCode<Gf>,
    dimension: usize,
    claimed_hooks: Vec<usize>,
    claimed_conditions: Option<Vec<Condition<u64>>>,
}

impl TwoHooks {
    fn new(
        order: u64,
        length: u64,
        dimension: usize,
        longest: usize,
        claimed_hooks: &[usize],
    ) -> Self {
        let enclosing =
            GrsCode::builder_over(Gf::new(order).unwrap(), 0..length, dimension + longest);
        Self {
            enclosing: enclosing.build().unwrap(),
            dimension,
            claimed_hooks: claimed_hooks.to_vec(),
            claimed_conditions: None,
        }
    }

    fn word(&self, errors: usize) -> (Vec<u64>, Vec<u64>) {
        let field = self.field();
        let message: Vec<_> =
            (0..self.dimension as u64).map(|i| (3 + i * i) % field.size()).collect();
        let mut word = self.encode(&message).unwrap();
        for (i, symbol) in (0..).zip(&mut word[..errors]) {
            *symbol = field.add(*symbol, 1 + i * i * i % (field.size() - 1));
        }
        (message, word)
    }
}

impl Family for TwoHooks {
    type Field = Gf;

    fn enclosing(&self) -> &GrsCode<Gf> {
        &self.enclosing
    }

    fn dimension(&self) -> usize {
        self.dimension
    }

    fn polynomial(&self, message: &[u64]) -> Vec<u64> {
        let field = self.field();
        let mut polynomial = [message, &[message[3]]].concat();
        polynomial.resize(self.pseudo_dimension() - 1, 0);
        polynomial.push(field.add(message[1], field.mul(2, message[3])));
        polynomial
    }

    fn conditions(&self) -> Option<Vec<Condition<u64>>> {
        self.claimed_conditions.clone()
    }

    fn hooks(&self) -> &[usize] {
        &self.claimed_hooks
    }
}

#[test]
fn an_omitted_hook_loses_no_codeword() {
    for hooks in [&[][..], &[1], &[0, 2], &[1, 3]] {
        let code = TwoHooks::new(17, 17, 4, 9, hooks);
        let (message, word) = code.word(8);
        let list = |method| {
            code.list_decoder_with(DecoderOptions::radius(8).method(method))
                .unwrap()
                .decode(&word)
                .unwrap()
        };
        assert_eq!(list(Method::HookSearch), list(Method::Exhaustive));
        assert!(list(Method::HookSearch).iter().any(|candidate| candidate.message() == message));
    }
}

#[test]
fn a_large_family_with_a_wrong_hint_is_still_decoded_exactly() {
    for hooks in [&[][..], &[1], &[1, 3]] {
        let code = TwoHooks::new(1201, 1200, 1100, 20, hooks);
        assert_eq!(conditions_of(&code).unwrap().is_some(), hooks == [1, 3]);
        let (message, word) = code.word(40);
        assert_eq!(code.list_decoder(40).unwrap().decode(&word).unwrap()[0].message(), message);

        let (_, codeword) = code.word(0);
        let erased: Vec<_> =
            codeword.iter().enumerate().map(|(i, &symbol)| (i >= 95).then_some(symbol)).collect();
        assert_eq!(code.list_decoder(0).unwrap().decode(&erased).unwrap()[0].codeword(), codeword);
        let outside = code.enclosing.encode(&[1; 1120]).unwrap();
        assert_eq!(code.list_decoder(40).unwrap().decode(&outside), Ok(Vec::new()));
    }
}

#[test]
fn stated_conditions_are_tested() {
    let mut code = TwoHooks::new(17, 17, 4, 2, &[]);
    let right = vec![Condition::new(4, vec![(3, 1)]), Condition::new(5, vec![(1, 1), (3, 2)])];
    assert_eq!(conditions_of(&code), Ok(Some(right.clone())));
    for wrong in [
        right[..1].to_vec(),
        vec![right[1].clone(), right[0].clone()],
        vec![right[0].clone(), Condition::new(5, vec![(1, 1)])],
        vec![right[0].clone(), Condition::new(5, vec![(1, 1), (4, 2)])],
        vec![right[0].clone(), Condition::new(5, vec![(9, 1)])],
    ] {
        code.claimed_conditions = Some(wrong);
        assert!(matches!(code.list_decoder(3), Err(Error::InconsistentFamily { .. })));
    }
    code.claimed_conditions = Some(right);
    assert!(code.list_decoder(3).is_ok());
}

/// The GRS code of dimension k on 1, 2, …, with claims that hold for the message of all ones only.
#[derive(Clone)]
struct Boastful {
    enclosing: GrsCode<Gf>,
    /// It claims `message_start`, and otherwise `message_is_polynomial`.
    claims_start: bool,
}

impl Family for Boastful {
    type Field = Gf;

    fn enclosing(&self) -> &GrsCode<Gf> {
        &self.enclosing
    }

    fn polynomial(&self, message: &[u64]) -> Vec<u64> {
        let mut polynomial = message.to_vec();
        if self.claims_start {
            for coefficient in &mut polynomial[1..] {
                *coefficient = self.field().sub(*coefficient, message[0]);
            }
        } else {
            polynomial.reverse();
        }
        polynomial
    }

    fn read_message(&self, polynomial: &[u64]) -> Vec<u64> {
        if !self.claims_start {
            return polynomial.iter().rev().copied().collect();
        }
        let higher = polynomial[1..].iter().map(|&term| self.field().add(term, polynomial[0]));
        [polynomial[0]].into_iter().chain(higher).collect()
    }

    fn message_start(&self) -> Option<usize> {
        self.claims_start.then_some(0)
    }

    fn message_is_polynomial(&self) -> bool {
        !self.claims_start
    }
}

#[test]
fn where_a_family_says_that_its_message_is_gets_tested() {
    let is_refused =
        |outcome: Result<(), Error>| matches!(outcome, Err(Error::InconsistentFamily { .. }));
    // The first is tested on its unit messages, and the second on random ones.
    for dimension in [3, 200] {
        let enclosing =
            GrsCode::builder_over(Gf::new(256).unwrap(), 1..256, dimension).build().unwrap();
        let at_start = Boastful { enclosing: enclosing.clone(), claims_start: true };
        assert_eq!(at_start.encode(&vec![1; dimension]).unwrap()[..dimension], vec![1; dimension]);
        assert!(
            is_refused(check_family(&at_start)) && is_refused(at_start.list_decoder(1).map(drop))
        );
        assert!(is_refused(at_start.partial_decoder(DecoderOptions::radius(1)).map(drop)));

        let reversed = Boastful { enclosing, claims_start: false };
        let encoder = reversed.batch_encoder().unwrap();
        let encoded = encoder.encode(&vec![1u8; 4096 * dimension], &mut vec![0; 4096 * 255]);
        assert!(encoder.uses_lanes() && is_refused(encoded) && is_refused(check_family(&reversed)));
    }
}

/// The systematic repetition code, with a parity of its own making.
#[derive(Clone)]
struct Repeated(GrsCode<Gf>, Vec<u64>);

impl Family for Repeated {
    type Field = Gf;

    fn enclosing(&self) -> &GrsCode<Gf> {
        &self.0
    }

    fn message_start(&self) -> Option<usize> {
        Some(0)
    }

    fn parity(&self, message: &[u64]) -> Option<Vec<u64>> {
        Some(self.1.iter().map(|&factor| factor * message[0]).collect())
    }
}

#[test]
fn a_parity_is_used_and_tested() {
    let enclosing = GrsCode::builder_over(Gf::new(7).unwrap(), 0..3, 1).build().unwrap();
    let code = |factors: &[u64]| Repeated(enclosing.clone(), factors.to_vec());
    assert_eq!(check_family(&code(&[1, 1])), Ok(()));
    assert_eq!(code(&[1, 2]).encode(&[3]).unwrap(), [3, 3, 6]);
    assert!(matches!(check_family(&code(&[1, 2])), Err(Error::InconsistentFamily { .. })));
    assert!(matches!(code(&[1]).encode(&[3]), Err(Error::InconsistentFamily { .. })));
    assert!(code(&[1, 9]).encode(&[1]).is_err());
}

/// Counts how often its conditions are asked for, which happens once for each model.
#[derive(Clone)]
struct Counted {
    enclosing: GrsCode<Gf>,
    models: std::sync::Arc<std::sync::atomic::AtomicUsize>,
    cache: Option<gs_core::ModelCache<Gf>>,
}

impl Family for Counted {
    type Field = Gf;

    fn enclosing(&self) -> &GrsCode<Gf> {
        &self.enclosing
    }

    fn dimension(&self) -> usize {
        3
    }

    fn conditions(&self) -> Option<Vec<gs_core::Condition<u64>>> {
        self.models.fetch_add(1, std::sync::atomic::Ordering::Relaxed);
        Some(vec![gs_core::Condition::new(3, Vec::new())])
    }

    fn model_cache(&self) -> Option<&gs_core::ModelCache<Gf>> {
        self.cache.as_ref()
    }
}

#[test]
fn all_decoders_of_a_code_share_one_model() {
    for (cache, expected) in [(Some(gs_core::ModelCache::default()), 1), (None, 6)] {
        let enclosing = GrsCode::builder_over(Gf::new(13).unwrap(), 0..12, 4).build().unwrap();
        let code = Counted { enclosing, models: Default::default(), cache };
        let options = DecoderOptions::half_distance();
        code.plan(options).unwrap();
        code.list_decoder(5).unwrap();
        code.partial_decoder(options).unwrap();
        code.block_decoder(options).unwrap();
        code.line_decoder(options).unwrap();
        code.clone().soft_decoder(options).unwrap();
        assert_eq!(code.models.load(std::sync::atomic::Ordering::Relaxed), expected);

        let models = std::sync::Arc::downgrade(&code.models);
        drop(code);
        assert!(models.upgrade().is_none(), "the model keeps the code alive");
    }
}
