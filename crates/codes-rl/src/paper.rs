//! The decoders of Roth–Lempel codes, step by step as Zhu and Jin state them.
//!
//! They run on the same fast arithmetic as [`Code::list_decoder`], which gives the same list, picks
//! a cheaper method where there is one, and reaches further.
//!
//! ```
//! use codes_rl::{Code, Gf, RothLempelCode, paper};
//!
//! let code = RothLempelCode::builder_over(Gf::new(23)?, 0..23, 6).delta(4).build()?;
//! let mut received = code.encode(&[18, 16, 9, 16, 0, 0])?;
//! received[15..].fill(1);
//! assert_eq!(paper::unique_decode(&code, &received)?, Some(vec![18, 16, 9, 16, 0, 0]));
//! # Ok::<(), codes_rl::Error>(())
//! ```

use crate::{Code, Error, Family, Field, RothLempelCode};
use gs_core::paper::{distance, guruswami_sudan};

/// Algorithm 7: every message whose codeword is within `radius` of `received`, in increasing order.
/// The paper has one appended symbol, and the same steps serve any tail.
///
/// # Errors
/// Unless the word is n elements of the field; and as [`guruswami_sudan`] on the punctured code,
/// which is also where the paper fails.
pub fn list_decode<F: Field>(
    code: &RothLempelCode<F>,
    received: &[F::Elem],
    radius: usize,
) -> Result<Vec<Vec<F::Elem>>, Error> {
    code.check_word(received)?;

    // Step 1: puncture the tail.
    let punctured = &received[..code.points().len()];

    // Step 2: decode the punctured code, which is a GRS code.
    let polynomials = guruswami_sudan(code.enclosing(), punctured, radius)?;

    // Step 3: keep f if its whole codeword is within the radius.
    let mut list = Vec::new();
    for polynomial in polynomials {
        if distance(&code.encode(&polynomial)?, received) <= radius {
            list.push(polynomial);
        }
    }
    Ok(list)
}

/// Algorithm 8: the message within ⌊(n − k)/2⌋ of `received`, if there is exactly one.
///
/// # Errors
/// As [`list_decode`].
pub fn unique_decode<F: Field>(
    code: &RothLempelCode<F>,
    received: &[F::Elem],
) -> Result<Option<Vec<F::Elem>>, Error> {
    let radius = (code.length() - code.dimension()) / 2;
    let mut list = list_decode(code, received, radius)?;
    Ok(if list.len() == 1 { list.pop() } else { None })
}
