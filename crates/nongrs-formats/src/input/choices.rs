//! Soft words: a list that holds, for each position, a list of symbols or of pairs of a symbol and a weight.

use super::text::Lines;
use crate::element::Notation;
use crate::{Error, quoted};
use nongrs::Field;
use std::collections::VecDeque;

/// The most choices in one word.
const MAX_CHOICES: usize = 1 << 24;

/// A soft word, as it was read.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ListedWord<E> {
    /// Each position's symbols with their weights, which are 1 in a word of choices. An erasure has none.
    pub positions: Vec<Vec<(E, u32)>>,
    /// The line on which it starts, counting from 1.
    pub line: usize,
    /// Its place among the words, from 0.
    pub index: u64,
}

#[derive(PartialEq)]
enum Token {
    /// With the bracket that closes it.
    Open(char),
    Close(char),
    Text(String),
}

impl Token {
    fn shown(&self) -> String {
        match self {
            Self::Open(_) => "an opening bracket".into(),
            Self::Close(bracket) => format!("`{bracket}`"),
            Self::Text(text) => quoted(text),
        }
    }
}

/// Reads soft words one at a time, as JSON and Python print them. [`Loaded`](crate::Loaded) makes one.
pub struct ChoiceReader<F: Field> {
    lines: Lines,
    notation: Notation<F>,
    length: usize,
    has_weights: bool,
    /// What is left of the latest line.
    tokens: VecDeque<Token>,
    words_read: u64,
}

impl<F: Field> ChoiceReader<F> {
    pub(crate) fn new(
        lines: Lines,
        notation: Notation<F>,
        length: usize,
        has_weights: bool,
    ) -> Self {
        Self { lines, notation, length, has_weights, tokens: VecDeque::new(), words_read: 0 }
    }

    /// What messages call the source.
    pub fn name(&self) -> &str {
        self.lines.name()
    }

    /// The next word, or `None` at the end.
    ///
    /// # Errors
    /// If the source cannot be read, or holds something else. The error names the line and the text.
    pub fn next_word(&mut self) -> Result<Option<ListedWord<F::Elem>>, Error> {
        let Some(first) = self.next_token()? else { return Ok(None) };
        let line = self.lines.number();
        let Token::Open(closing) = first else {
            return Err(self.unexpected(&first, "a word in brackets"));
        };

        let mut positions = Vec::new();
        let mut choices = 0;
        while let Some(token) = self.next_within(closing)? {
            let listed = self.position(token)?;
            choices += listed.len() + 1;
            if choices > MAX_CHOICES {
                return Err(self
                    .lines
                    .error(line, format!("the word has more than {MAX_CHOICES} choices")));
            }
            positions.push(listed);
        }
        if positions.len() != self.length {
            let message = format!(
                "the word has {} positions, but the code needs {}",
                positions.len(),
                self.length
            );
            return Err(self.lines.error(line, message));
        }
        self.words_read += 1;
        Ok(Some(ListedWord { positions, line, index: self.words_read - 1 }))
    }

    fn position(&mut self, first: Token) -> Result<Vec<(F::Elem, u32)>, Error> {
        let closing = match first {
            Token::Open(closing) => closing,
            Token::Text(text) if ["?", "null", "None"].contains(&&*text) => return Ok(Vec::new()),
            other => return Err(self.unexpected(&other, "a list for each position")),
        };
        let mut listed = Vec::new();
        while let Some(token) = self.next_within(closing)?.filter(|_| listed.len() <= MAX_CHOICES) {
            listed.push(if self.has_weights {
                self.pair(token)?
            } else {
                (self.symbol(&token)?, 1)
            });
        }
        Ok(listed)
    }

    fn pair(&mut self, first: Token) -> Result<(F::Elem, u32), Error> {
        const PAIR: &str = "a pair [symbol, weight]";
        // A set in braces has no order.
        let Token::Open(closing @ (']' | ')')) = first else {
            return Err(self.unexpected(&first, PAIR));
        };
        let mut entry = || {
            self.next_within(closing)?.ok_or_else(|| self.unexpected(&Token::Close(closing), PAIR))
        };
        let [symbol, weight] = [entry()?, entry()?];
        if let Some(third) = self.next_within(closing)? {
            return Err(self.unexpected(&third, "the end of a pair [symbol, weight]"));
        }
        let whole = if let Token::Text(text) = &weight { text.parse().ok() } else { None };
        let whole =
            whole.ok_or_else(|| self.unexpected(&weight, "a whole weight from 0 to 2^32 - 1"))?;
        Ok((self.symbol(&symbol)?, whole))
    }

    fn symbol(&mut self, token: &Token) -> Result<F::Elem, Error> {
        let is_number = |text: &str| {
            let digits = text.strip_prefix('-').unwrap_or(text);
            text.starts_with("0x")
                || digits == "0"
                || !digits.starts_with('0') && digits.bytes().all(|byte| byte.is_ascii_digit())
        };
        match token {
            Token::Text(text) if is_number(text) => self
                .notation
                .parse(text)
                .map_err(|message| self.lines.error(self.lines.number(), message)),
            other => Err(self.unexpected(other, "the number of a symbol")),
        }
    }

    fn unexpected(&self, token: &Token, expected: &str) -> Error {
        self.lines
            .error(self.lines.number(), format!("expected {expected}, but found {}", token.shown()))
    }

    /// The next token, unless it is this closing bracket.
    fn next_within(&mut self, closing: char) -> Result<Option<Token>, Error> {
        let ended = |lines: &Lines| {
            lines.error(lines.number(), format!("the input ends before a closing `{closing}`"))
        };
        let token = self.next_token()?.ok_or_else(|| ended(&self.lines))?;
        Ok(Some(token).filter(|token| *token != Token::Close(closing)))
    }

    fn next_token(&mut self) -> Result<Option<Token>, Error> {
        let mut line = Vec::new();
        while self.tokens.is_empty() && self.lines.read(&mut line)? {
            let line = String::from_utf8_lossy(&line);
            let mut text = String::new();
            for character in line.chars().take_while(|&character| character != '#').chain([' ']) {
                let bracket = match character {
                    '[' => Some(Token::Open(']')),
                    '(' => Some(Token::Open(')')),
                    '{' => Some(Token::Open('}')),
                    ']' | ')' | '}' => Some(Token::Close(character)),
                    _ if character.is_whitespace() || ",\"'\u{feff}".contains(character) => None,
                    _ => {
                        text.push(character);
                        continue;
                    }
                };
                self.tokens
                    .extend((!text.is_empty()).then(|| Token::Text(std::mem::take(&mut text))));
                self.tokens.extend(bracket);
            }
        }
        Ok(self.tokens.pop_front())
    }
}
