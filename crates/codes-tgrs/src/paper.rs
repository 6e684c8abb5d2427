//! The decoders of twisted codes, step by step as Zhu and Jin state them.
//!
//! They run on the same fast arithmetic as [`Code::list_decoder`], which gives the same list, picks
//! a cheaper method where there is one, and reaches further.
//!
//! ```
//! use codes_tgrs::{Code, Gf, TgrsCode, paper};
//!
//! let code = TgrsCode::builder_over(Gf::new(23)?, 0..23, 5).twist(1, 1, 1).build()?;
//! let mut received = code.encode(&[6, 8, 18, 1, 10])?;
//! received[..9].fill(0);
//! assert_eq!(paper::unique_decode(&code, &received)?, Some(vec![6, 8, 18, 1, 10]));
//! # Ok::<(), codes_tgrs::Error>(())
//! ```

use crate::{Code, Error, Family, Field, TgrsCode};
use gs_core::paper::guruswami_sudan;

/// Algorithm 2: every message whose codeword is within `radius` of `received`, in increasing order.
///
/// # Errors
/// As [`guruswami_sudan`] on the enclosing code, which is also where the paper fails.
pub fn list_decode<F: Field>(
    code: &TgrsCode<F>,
    received: &[F::Elem],
    radius: usize,
) -> Result<Vec<Vec<F::Elem>>, Error> {
    // Steps 1 and 2: decode the GRS code whose dimension is the pseudo-dimension.
    let polynomials = guruswami_sudan(code.enclosing(), received, radius)?;

    // Step 3: keep f if twisting its k lowest coefficients gives f again.
    let mut list = Vec::new();
    for polynomial in polynomials {
        let message = &polynomial[..code.dimension()];
        if code.polynomial(message) == polynomial {
            list.push(message.to_vec());
        }
    }
    Ok(list)
}

/// Algorithm 3: the message within ⌊(n − k)/2⌋ of `received`, if there is exactly one.
///
/// # Errors
/// As [`list_decode`].
pub fn unique_decode<F: Field>(
    code: &TgrsCode<F>,
    received: &[F::Elem],
) -> Result<Option<Vec<F::Elem>>, Error> {
    let radius = (code.length() - code.dimension()) / 2;
    let mut list = list_decode(code, received, radius)?;
    Ok(if list.len() == 1 { list.pop() } else { None })
}
