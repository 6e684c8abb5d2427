//! Cuts a line of words into brackets, labels and elements.
//!
//! A space separates elements unless an operator joins them: `a^2 + 1` is one element, and `2 -6`
//! is two.

/// Calls whose parentheses only wrap a word.
const WRAPPERS: [&str; 8] =
    ["array", "np.array", "vector", "Vector", "matrix", "Matrix", "GF", "tensor"];
/// LaTeX that only lays a word out.
const LAYOUT: [&str; 9] =
    ["\\\\", "\\left", "\\right", "\\qquad", "\\quad", "\\,", "\\;", "\\ ", "\\!"];

#[derive(Debug, PartialEq, Eq)]
pub(super) enum Token<'a> {
    /// With the bracket that closes it.
    Open(char),
    Close(char),
    /// What stands before `=`, `:=` or `:`.
    Label(&'a str),
    Element(&'a str),
}

fn closing(bracket: char) -> Option<char> {
    [('(', ')'), ('[', ']'), ('{', '}'), ('⟨', '⟩')]
        .into_iter()
        .find(|pair| pair.0 == bracket)
        .map(|pair| pair.1)
}

fn is_closing(character: char) -> bool {
    matches!(character, ')' | ']' | '}' | '⟩')
}

fn is_separator(character: char) -> bool {
    character.is_whitespace() || matches!(character, ',' | ';' | '"' | '\'' | '&' | '|')
}

/// Whether a line that ends like this goes on in the next one.
pub(super) fn is_operator(character: char) -> bool {
    matches!(character, '+' | '-' | '*' | '^')
}

fn skip_layout(mut text: &str) -> &str {
    loop {
        text = text.trim_start_matches(is_separator);
        let dollar = text.strip_prefix('$').filter(|rest| !rest.starts_with(".1"));
        // A spreadsheet keeps a long number as the text ="123".
        let formula = || text.strip_prefix("=\"");
        let field = || {
            Some(text.strip_prefix("GF(").filter(|rest| !rest.starts_with('['))?.split_once(')')?.1)
        };
        match LAYOUT
            .iter()
            .find_map(|command| text.strip_prefix(command))
            .or(dollar)
            .or_else(formula)
            .or_else(field)
        {
            Some(rest) => text = rest,
            None => return text,
        }
    }
}

/// The length of the element, or label, at the start of `text`.
fn element_length(text: &str) -> usize {
    let mut at = 0;
    let mut previous = ' ';
    while let Some(character) = text[at..].chars().next() {
        let rest = &text[at..];
        if character == ' ' || character == '\t' {
            let next = rest.trim_start_matches([' ', '\t']);
            let is_binary = next
                .strip_prefix(['+', '-'])
                .is_some_and(|after| after.starts_with(char::is_whitespace));
            let is_product = next.starts_with(['*', '^'])
                || next.starts_with("\\cdot")
                || text[..at].ends_with("\\cdot");
            if !(is_operator(previous) || is_binary || is_product) {
                break;
            }
            at += rest.len() - next.len();
            continue;
        }
        let is_argument = previous == '^' || character == '(' && previous.is_alphanumeric();
        let group = closing(character)
            .filter(|_| is_argument)
            .map(|close| rest.find(close).map_or(rest.len(), |end| end + close.len_utf8()));
        let is_layout = character == '$' && !rest.starts_with("$.1")
            || LAYOUT.iter().any(|command| rest.starts_with(command));
        let ends = is_separator(character)
            || is_closing(character)
            || closing(character).is_some()
            || matches!(character, '=' | ':');
        if group.is_none() && at > 0 && (ends || is_layout) {
            break;
        }
        at += group.unwrap_or(character.len_utf8());
        previous = if group.is_some() { ')' } else { character };
    }
    at
}

/// The first token of `text`, and what follows it.
pub(super) fn next_token(text: &str) -> Option<(Token<'_>, &str)> {
    let text = skip_layout(text);
    let is_call = |name: &&str| text.strip_prefix(name).filter(|rest| rest.starts_with('('));
    let text = WRAPPERS.iter().find_map(is_call).unwrap_or(text);
    let first = text.chars().next()?;
    let after = &text[first.len_utf8()..];
    if let Some(close) = closing(first) {
        return Some((Token::Open(close), after));
    }
    if is_closing(first) {
        // The full stop of the sentence that a word was pasted from.
        return Some((Token::Close(first), if after.trim_end() == "." { "" } else { after }));
    }
    let (element, rest) = text.split_at(element_length(text));
    let assigned = rest.trim_start_matches([' ', '"', '\'']);
    let value = [":=", "=", ":"].iter().find_map(|sign| assigned.strip_prefix(sign));
    Some(match value.filter(|_| first.is_alphabetic() || first == '\\') {
        Some(value) => (Token::Label(element), value),
        None => (Token::Element(element), rest),
    })
}
