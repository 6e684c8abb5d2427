//! A family of one's own, defined outside the crates: the polynomials with a zero at β, extended by
//! their value at infinity. It is a subcode and an extension at once, and gets every decoder.

use nongrs::analysis;
use nongrs::prelude::*;

/// The message is g, and the polynomial is (x − β)·g.
#[derive(Clone)]
struct Anchored {
    grs: GrsCode<Gf>,
    root: u64,
    tail: Vec<Vec<u64>>,
}

impl Family for Anchored {
    type Field = Gf;

    fn enclosing(&self) -> &GrsCode<Gf> {
        &self.grs
    }

    fn dimension(&self) -> usize {
        self.grs.dimension() - 1
    }

    fn polynomial(&self, message: &[u64]) -> Vec<u64> {
        let (field, mut product) = (self.field(), [&[0], message].concat());
        field.add_scaled(&mut product, field.neg(self.root), message);
        product
    }

    /// The quotient by x − β.
    fn read_message(&self, polynomial: &[u64]) -> Vec<u64> {
        let (field, mut quotient) = (self.field(), polynomial[1..].to_vec());
        for i in (1..quotient.len()).rev() {
            quotient[i - 1] = field.add(quotient[i - 1], field.mul(self.root, quotient[i]));
        }
        quotient
    }

    fn tail(&self) -> &[Vec<u64>] {
        &self.tail
    }
}

fn main() -> Result<(), nongrs::Error> {
    let code = Anchored {
        grs: GrsCode::builder_over(Gf::new(17)?, 0..16, 5).build()?,
        root: 16,
        tail: vec![vec![1]],
    };
    let message = [3, 1, 4, 1];
    let mut word: Vec<_> = code.encode(&message)?.into_iter().map(Some).collect();
    word[..2].fill(None);
    word[2..9].fill(Some(5));

    let decoder = code.list_decoder(7)?;
    let list = decoder.decode(&word)?;
    println!("{} messages by {}", list.len(), decoder.plan_for(&word)?);
    assert!(list.iter().any(|candidate| candidate.message() == message));
    assert_eq!(
        list,
        code.list_decoder_with(DecoderOptions::radius(7).method(Method::Exhaustive))?
            .decode(&word)?
    );

    let distances = analysis::distances(&code, analysis::DEFAULT_MAX_SECONDS)?;
    println!("minimum distance {}", distances.distance);
    assert_eq!(distances.is_mds(), Some(true));
    Ok(())
}

#[test]
fn runs() {
    assert_eq!(main(), Ok(()));
}
