//! Python's literals for bytes, and the balanced text between a call's parentheses.

/// The length of the bytes literal at the start of `text`, quotes included, or of all the text if
/// it is never closed.
pub(super) fn bytes_literal_length(text: &str) -> Option<usize> {
    let [b'b', quote @ (b'\'' | b'"'), body @ ..] = text.as_bytes() else { return None };
    let mut at = 0;
    while at < body.len() && body[at] != *quote {
        at += if body[at] == b'\\' { 2 } else { 1 };
    }
    Some(text.len().min(at + 3))
}

/// The bytes of a whole literal, such as `b'\xc1j'`, unless it is malformed.
pub(super) fn bytes_of_literal(literal: &str) -> Option<Vec<u8>> {
    let quote = literal.get(1..2)?;
    let mut rest = literal.get(2..)?.strip_suffix(quote).filter(|body| body.is_ascii())?.as_bytes();
    let mut bytes = Vec::new();
    loop {
        let (byte, used) = match rest {
            [] => return Some(bytes),
            [b'\\', b'x', high, low, ..] => (hex_byte(*high, *low)?, 4),
            [b'\\', b'0'..=b'7', ..] => {
                let digits =
                    rest[1..].iter().take(3).take_while(|digit| (b'0'..=b'7').contains(digit));
                let value =
                    digits.clone().fold(0u32, |value, digit| 8 * value + u32::from(digit - b'0'));
                (u8::try_from(value).ok()?, 1 + digits.count())
            }
            [b'\\', escaped, ..] => {
                let index = b"abfnrtv\\'\"".iter().position(|letter| letter == escaped)?;
                (b"\x07\x08\x0c\n\r\t\x0b\\'\""[index], 2)
            }
            [b'\\'] => return None,
            [byte, ..] => (*byte, 1),
        };
        bytes.push(byte);
        rest = &rest[used..];
    }
}

fn hex_byte(high: u8, low: u8) -> Option<u8> {
    Some((16 * char::from(high).to_digit(16)? + char::from(low).to_digit(16)?) as u8)
}

/// The bytes of the argument of `bytes.fromhex`.
pub(super) fn bytes_of_hex(argument: &str) -> Option<Vec<u8>> {
    let mut bytes = Vec::new();
    for run in unquoted(argument)?.split_whitespace() {
        let (pairs, []) = run.as_bytes().as_chunks::<2>() else { return None };
        for &[high, low] in pairs {
            bytes.push(hex_byte(high, low)?);
        }
    }
    Some(bytes)
}

/// The text inside a pair of quotes.
pub(super) fn unquoted(text: &str) -> Option<&str> {
    ['\'', '"'].into_iter().find_map(|quote| text.trim().strip_prefix(quote)?.strip_suffix(quote))
}

/// The longest argument that is looked at before it is known to be one.
const MAX_ARGUMENT_BYTES: usize = 4096;

/// Splits before the first of `stops`, or of the closing brackets, that no bracket or quote encloses.
fn split_balanced<'a>(text: &'a str, stops: &[char], limit: usize) -> (&'a str, &'a str) {
    let mut depth = 0usize;
    let mut quote = None;
    for (at, character) in text.char_indices() {
        match (quote, character) {
            _ if at > limit => return text.split_at(at),
            (Some(open), _) if open == character => quote = None,
            (Some(_), _) => {}
            (None, '\'' | '"') => quote = Some(character),
            (None, '(' | '[' | '{') => depth += 1,
            (None, ')' | ']' | '}') if depth > 0 => depth -= 1,
            (None, ')' | ']' | '}') => return text.split_at(at),
            (None, _) if depth == 0 && stops.contains(&character) => return text.split_at(at),
            (None, _) => {}
        }
    }
    (text, "")
}

/// The first argument in `text`, and what follows from its comma or its closing bracket on.
pub(super) fn first_argument(text: &str) -> (&str, &str) {
    let (argument, rest) = split_balanced(text, &[','], MAX_ARGUMENT_BYTES);
    (argument.trim(), rest)
}

/// For text that begins with a parenthesis that closes in it: what is inside, and what follows.
pub(super) fn parenthesised(text: &str) -> Option<(&str, &str)> {
    let (inside, rest) = split_balanced(text.strip_prefix('(')?, &[], usize::MAX);
    Some((inside, rest.strip_prefix(')')?))
}
