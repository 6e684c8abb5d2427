//! A block of a QR code with more errors than half its distance, which list decoding still repairs.
//!
//! A symbol of version 1 at level H has 9 bytes of data and 17 of parity, so a classical decoder
//! stops at 8 errors.

use nongrs::prelude::*;

/// The text "nongrs!" in byte mode: a mode of 4 bits, a length of 8, the bytes, and 4 bits that end it.
const DATA: [u64; 9] = [0x40, 0x76, 0xe6, 0xf6, 0xe6, 0x77, 0x27, 0x32, 0x10];

fn text_of(data: &[u64]) -> String {
    let bytes = data[1..].windows(2).map(|pair| (pair[0] << 4 | pair[1] >> 4) as u8);
    bytes.map(char::from).collect()
}

fn main() -> Result<(), nongrs::Error> {
    let code = CyclicCode::builder_over(Gf::new(256)?, 26, 9, 0).build()?;
    let mut block = code.encode(&DATA)?;
    for (position, stain) in
        (1..).step_by(2).zip([0x5a, 0x13, 0xc7, 0xff, 0x01, 0x80, 0x3c, 0x99, 0x42, 0xe1, 0x7e])
    {
        block[position] ^= stain;
    }
    println!("The stained block reads {:?}.", text_of(&block[..9]));
    assert_eq!(code.unique_decoder()?.decode(&block)?, Decoded::NoCodeword);

    let decoder = code.list_decoder(11)?;
    let list = decoder.decode(&block)?;
    for candidate in &list {
        println!(
            "{:?} is {} errors away, by {}.",
            text_of(candidate.message()),
            candidate.distance(),
            decoder.plan().method()
        );
    }
    assert_eq!(
        list.iter().map(|candidate| text_of(candidate.message())).collect::<Vec<_>>(),
        ["nongrs!"]
    );
    Ok(())
}

#[test]
fn runs() {
    assert_eq!(main(), Ok(()));
}
