//! TOML as a compact tree, from the events of `toml_parser`.
//!
//! The `toml` crate's own tree takes over 1.7 GiB for a million twists. This one takes a fraction
//! of that, and stops at fixed limits. It leaves repeated keys for its reader to refuse.

use nongrs::BigUint;
use nongrs::gs_algebra::low_level::checkpoint;
use std::borrow::Cow;
use toml_parser::decoder::{Encoding, ScalarKind};
use toml_parser::lexer::{Token, TokenKind};
use toml_parser::parser::{EventReceiver, RecursionGuard, ValidateWhitespace, parse_document};
use toml_parser::{ErrorSink, ParseError, Raw, Source, Span};

const MAX_TOKENS: usize = 20_000_000;
pub(super) const MAX_VALUES: usize = 5_000_000;
const MAX_DEPTH: usize = 16;
const MAX_KEYS: usize = 64;
const TOO_LARGE: &str = "the file is over the limit of 5,000,000 values or 20,000,000 tokens";
/// Longer hexadecimal, octal or binary integers are in no field.
const MAX_DIGITS: usize = 256;

pub(super) enum Content<'a> {
    /// A string, or a number in decimal.
    Text(Cow<'a, str>),
    Truth(bool),
    /// A date, or a number that is too long.
    Other,
    Array(Vec<Node<'a>>),
    Table(Vec<Entry<'a>>),
}

pub(super) struct Node<'a> {
    pub span: Span,
    pub content: Content<'a>,
    /// It was written out as one value, so TOML lets no later key or header add to it.
    is_closed: bool,
}

pub(super) struct Entry<'a> {
    pub key: Cow<'a, str>,
    pub node: Node<'a>,
}

type Path<'a> = Vec<Cow<'a, str>>;

struct Builder<'a> {
    text: &'a str,
    root: Node<'a>,
    /// The last `[header]`, and the key that is being read.
    header: Path<'a>,
    key: Path<'a>,
    /// Unclosed arrays and inline tables, each with the key that it will stand under.
    open: Vec<(Path<'a>, Node<'a>)>,
    values: usize,
    is_limited: bool,
}

/// Most tables have three entries, and there may be a million of them.
fn push_tightly<T>(items: &mut Vec<T>, item: T) {
    if items.len() < 4 {
        items.reserve_exact(1);
    }
    items.push(item);
}

impl<'a> Node<'a> {
    fn open(span: Span, content: Content<'a>) -> Self {
        Self { span, content, is_closed: false }
    }

    /// Puts `node` under a dotted key. With `append` it joins the array of tables there.
    fn insert(
        &mut self,
        path: &[Cow<'a, str>],
        node: Self,
        append: bool,
    ) -> Result<(), &'static str> {
        if self.is_closed {
            return Err("this key already has a value, and TOML does not let it be extended");
        }
        let (entries, key, rest) = match (&mut self.content, path) {
            (Content::Array(items), []) => {
                push_tightly(items, node);
                return Ok(());
            }
            (Content::Array(items), _) => {
                return items.last_mut().ok_or("the list is empty")?.insert(path, node, append);
            }
            (Content::Table(entries), [key, rest @ ..]) if entries.len() < MAX_KEYS => {
                (entries, key, rest)
            }
            (Content::Table(_), [_, ..]) => return Err("the table has too many keys"),
            _ => return Err("this key already has a value"),
        };
        if rest.is_empty() && !append {
            push_tightly(entries, Entry { key: key.clone(), node });
            return Ok(());
        }
        let index = entries
            .iter()
            .rposition(|entry| entry.key.eq_ignore_ascii_case(key))
            .unwrap_or_else(|| {
                let content = if rest.is_empty() {
                    Content::Array(Vec::new())
                } else {
                    Content::Table(Vec::new())
                };
                push_tightly(
                    entries,
                    Entry { key: key.clone(), node: Node::open(node.span, content) },
                );
                entries.len() - 1
            });
        entries[index].node.insert(rest, node, append)
    }
}

impl<'a> Builder<'a> {
    fn raw(&self, span: Span, encoding: Option<Encoding>) -> Raw<'a> {
        Raw::new_unchecked(
            self.text.get(span.start()..span.end()).unwrap_or_default(),
            encoding,
            span,
        )
    }

    /// Stores a finished value under the current key.
    fn store(&mut self, node: Node<'a>, append: bool, errors: &mut dyn ErrorSink) {
        let key = std::mem::take(&mut self.key);
        let span = node.span;
        checkpoint();
        self.values += key.len().max(1);
        let stored = match self.open.last_mut() {
            _ if self.is_limited && self.values > MAX_VALUES => Err(TOO_LARGE),
            Some((_, parent)) => parent.insert(&key, node, append),
            None => self.root.insert(&[&self.header[..], &key].concat(), node, append),
        };
        if let Err(reason) = stored {
            errors.report_error(ParseError::new(reason).with_unexpected(span));
        }
    }

    fn end_header(&mut self, span: Span, append: bool, errors: &mut dyn ErrorSink) {
        let header = self.key.clone();
        self.header.clear();
        self.store(Node::open(span, Content::Table(Vec::new())), append, errors);
        self.header = header;
    }

    fn begin(&mut self, span: Span, content: Content<'a>) -> bool {
        let has_room = self.open.len() <= MAX_DEPTH;
        self.open
            .extend(has_room.then(|| (std::mem::take(&mut self.key), Node::open(span, content))));
        has_room
    }

    fn end(&mut self, span: Span, errors: &mut dyn ErrorSink) {
        if let Some((key, node)) = self.open.pop() {
            self.key = key;
            self.store(
                Node { span: node.span.append(span), is_closed: true, ..node },
                false,
                errors,
            );
        }
    }
}

impl EventReceiver for Builder<'_> {
    fn std_table_close(&mut self, span: Span, errors: &mut dyn ErrorSink) {
        self.end_header(span, false, errors);
    }

    fn array_table_close(&mut self, span: Span, errors: &mut dyn ErrorSink) {
        self.end_header(span, true, errors);
    }

    fn inline_table_open(&mut self, span: Span, _: &mut dyn ErrorSink) -> bool {
        self.begin(span, Content::Table(Vec::new()))
    }

    fn inline_table_close(&mut self, span: Span, errors: &mut dyn ErrorSink) {
        self.end(span, errors);
    }

    fn array_open(&mut self, span: Span, _: &mut dyn ErrorSink) -> bool {
        self.begin(span, Content::Array(Vec::new()))
    }

    fn array_close(&mut self, span: Span, errors: &mut dyn ErrorSink) {
        self.end(span, errors);
    }

    fn simple_key(&mut self, span: Span, encoding: Option<Encoding>, errors: &mut dyn ErrorSink) {
        if self.key.len() == MAX_DEPTH {
            return errors
                .report_error(ParseError::new("the key has too many parts").with_unexpected(span));
        }
        let mut key = Cow::Borrowed("");
        self.raw(span, encoding).decode_key(&mut key, errors);
        self.key.push(key);
    }

    fn scalar(&mut self, span: Span, encoding: Option<Encoding>, errors: &mut dyn ErrorSink) {
        let mut text = Cow::Borrowed("");
        let content = match self.raw(span, encoding).decode_scalar(&mut text, errors) {
            ScalarKind::Boolean(truth) => Content::Truth(truth),
            ScalarKind::DateTime => Content::Other,
            ScalarKind::Integer(radix) if radix.value() != 10 => {
                let number = (text.len() <= MAX_DIGITS)
                    .then(|| BigUint::parse_bytes(text.as_bytes(), radix.value()))
                    .flatten();
                number.map_or(Content::Other, |number| Content::Text(number.to_string().into()))
            }
            _ => Content::Text(text),
        };
        self.store(Node { span, content, is_closed: true }, false, errors);
    }
}

/// The tokens, less the spaces that separate nothing.
fn tokens(text: &str) -> impl Iterator<Item = Token> {
    let is_mark = |byte: Option<&u8>| byte.is_none_or(|byte| b"=,{}\n".contains(byte));
    let bytes = text.as_bytes();
    Source::new(text).lex().filter(move |token| {
        let before = bytes[..token.span().start()].last();
        let after = bytes.get(token.span().end());
        token.kind() != TokenKind::Whitespace || !(is_mark(before) || is_mark(after))
    })
}

/// The document's root table, or its first error.
pub(super) fn parse(text: &str, is_limited: bool) -> Result<Node<'_>, ParseError> {
    let count = tokens(text).take(if is_limited { MAX_TOKENS + 1 } else { usize::MAX }).count();
    if is_limited && count > MAX_TOKENS {
        return Err(ParseError::new(TOO_LARGE));
    }
    let mut all = Vec::with_capacity(count);
    all.extend(tokens(text));
    let root = Node::open(Span::default(), Content::Table(Vec::new()));
    let mut builder = Builder {
        text,
        root,
        header: Vec::new(),
        key: Vec::new(),
        open: Vec::new(),
        values: 0,
        is_limited,
    };
    let mut first_error = None;
    let mut validated = ValidateWhitespace::new(&mut builder, Source::new(text));
    parse_document(
        &all,
        &mut RecursionGuard::new(&mut validated, MAX_DEPTH as u32),
        &mut first_error,
    );
    first_error.map_or(Ok(builder.root), Err)
}
