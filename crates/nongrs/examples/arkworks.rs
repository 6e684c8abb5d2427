//! Examples 1 and 2 of Zhu and Jin's paper, on GF(23) as an arkworks field.

use ark_ff::{Field, Fp64, MontBackend, MontConfig};
use nongrs::prelude::*;

#[derive(MontConfig)]
#[modulus = "23"]
#[generator = "5"]
struct F23Config;
type F23 = Fp64<MontBackend<F23Config, 1>>;

fn elements(numbers: &[u64]) -> Vec<F23> {
    numbers.iter().copied().map(F23::from).collect()
}

/// Decodes `sent` under 12 errors, and checks the list and the tag against the paper.
fn show<C: Code<Field = Ark<F23>>>(
    code: C,
    sent: &[u64],
    error: &[u64],
    other: &[u64],
) -> Result<(), nongrs::Error> {
    let codeword = code.encode(&elements(sent))?;
    let received: Vec<F23> =
        codeword.iter().zip(elements(error)).map(|(symbol, error)| error + symbol).collect();
    let list = code.list_decoder(12)?.decode(&received)?;
    for candidate in &list {
        println!("  {:?} at distance {}", candidate.message(), candidate.distance());
    }
    assert_eq!(list.len(), 2);
    assert!(
        [sent, other]
            .iter()
            .all(|message| list.iter().any(|candidate| candidate.message() == elements(message)))
    );

    let message =
        TaggedCode::new(code, 1)?.decoder(12)?.decode(&received)?.message().expect("one tag holds");
    println!("  the tag picks {message:?}");
    assert_eq!(message, elements(&sent[..sent.len() - 2]));
    Ok(())
}

fn main() -> Result<(), nongrs::Error> {
    let points = || (0..23).map(F23::from);

    println!("Example 1, a twisted code:");
    let code = TgrsCode::builder(points(), 5).twist(1, 1, F23::ONE).build()?;
    let error = [17, 8, 0, 10, 0, 8, 0, 0, 0, 5, 0, 0, 0, 0, 4, 11, 11, 0, 16, 22, 6, 0, 14];
    show(code, &[6, 8, 18, 1, 10], &error, &[0, 4, 20, 6, 2])?;

    println!("Example 2, a Roth-Lempel code:");
    let code = RothLempelCode::builder(points(), 6).delta(F23::from(4)).build()?;
    let error = [4, 21, 13, 0, 0, 0, 0, 0, 0, 0, 8, 22, 0, 0, 15, 8, 0, 9, 14, 10, 22, 0, 10, 0];
    show(code, &[18, 16, 9, 16, 0, 0], &error, &[22, 2, 2, 20, 7, 4])
}

#[test]
fn runs() {
    assert_eq!(main(), Ok(()));
}
