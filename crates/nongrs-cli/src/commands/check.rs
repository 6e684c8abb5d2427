//! `check`: membership, with the message of a codeword and the syndrome of any other word.

use super::{print_failure, whole};
use crate::args::WordArgs;
use crate::batch::{Output, Place, for_each_word};
use crate::{Error, Status};
use nongrs::gs_algebra::low_level::once;
use nongrs::{Code, Family, Field};
use nongrs_formats::Loaded;
use nongrs_reports::json_symbols;
use serde_json::json;
use std::io::Write;
use std::sync::OnceLock;

#[inline(never)]
pub(super) fn run<F: Field>(
    loaded: &Loaded<F>,
    args: &WordArgs,
    out: Output<'_>,
) -> Result<Status, Error> {
    let code = &loaded.code;
    let field = loaded.code.field();
    let printer = args.printer(field);
    // A code too large for its matrix still gets its words' membership.
    let parity_check = OnceLock::new();
    let given_checks = code.given_parity_check().map(|given| given.rows().len());
    let checks = given_checks.unwrap_or(code.length() - code.dimension());
    let reader = args.reader(|lines| Ok(loaded.whole_words(lines)))?;
    let file = reader.name().to_owned();
    for_each_word(reader, 1, out, |word, text| {
        let place = Place::of(word).describe(&file);
        let word = whole(word);
        let message = code.message_of(&word)?;
        let syndrome = match &message {
            Some(_) => Ok(vec![field.zero(); checks]),
            None => once(&parity_check, || super::matrix_of(code, true))
                .as_ref()
                .map_err(Clone::clone)
                .and_then(|matrix| Ok(matrix.apply(&word)?)),
        };
        match (&message, syndrome) {
            (message, syndrome) if args.json => {
                let [message, syndrome] = [message.clone(), syndrome.ok()]
                    .map(|symbols| symbols.map(|symbols| json_symbols(field, &symbols)));
                writeln!(
                    text,
                    "{}",
                    json!({ "codeword": message.is_some(), "message": message, "syndrome": syndrome })
                )?;
            }
            (Some(message), _) => printer.line(text, "message", message),
            (None, syndrome) => {
                let reason = match syndrome {
                    Ok(syndrome) => format!("not a codeword; syndrome {}", printer.text(&syndrome)),
                    Err(cause) => format!("not a codeword; no syndrome, since {cause}"),
                };
                print_failure(&printer, text, &place, &reason, code.dimension());
            }
        }
        Ok(if message.is_some() { Status::Done } else { Status::Undecoded })
    })
}
