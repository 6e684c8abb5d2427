//! A reply as JSON. The fields of each struct here are its keys, in the order in which they are printed.

use super::describe_failure;
use nongrs::{Entry, Field, InputKind, LineReply, Reply};
use nongrs_formats::Printer;
use serde::Serialize;
use serde_json::value::RawValue;

/// An element or an array of elements, as the field's printer spells them.
type Symbols = Box<RawValue>;

/// A key that only some objects have, and that may be `null` in those.
type Key<T> = Option<Option<T>>;

#[derive(Default, Serialize)]
struct EntryKeys {
    #[serde(skip_serializing_if = "Option::is_none")]
    message: Key<Symbols>,
    #[serde(skip_serializing_if = "Option::is_none")]
    codeword: Key<Symbols>,
    #[serde(skip_serializing_if = "Option::is_none")]
    messages: Key<Vec<Symbols>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    codewords: Key<Vec<Symbols>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    error: Key<Symbols>,
    errors: Option<usize>,
    positions: Option<Vec<usize>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    score: Option<u64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    tag_holds: Option<bool>,
}

#[derive(Serialize)]
struct PointKeys {
    value: Symbols,
    candidates: Vec<EntryKeys>,
}

#[derive(Serialize)]
#[serde(untagged)]
enum Object {
    One {
        #[serde(flatten)]
        entry: EntryKeys,
        failure: Option<String>,
        radius: Option<usize>,
        /// An answer that is not exact is marked, since it is weaker than the others.
        #[serde(skip_serializing_if = "std::ops::Not::not")]
        best_effort: bool,
    },
    List {
        radius: Option<usize>,
        #[serde(skip_serializing_if = "Option::is_none")]
        score: Option<u64>,
        candidates: Option<Vec<EntryKeys>>,
        #[serde(skip_serializing_if = "Option::is_none")]
        failure: Option<String>,
    },
    Line {
        radius: Option<usize>,
        everywhere: Option<bool>,
        values: Option<Symbols>,
        points: Option<Vec<PointKeys>>,
        #[serde(skip_serializing_if = "Option::is_none")]
        failure: Option<String>,
    },
}

impl Object {
    fn write_line(&self, out: &mut Vec<u8>) {
        serde_json::to_writer(&mut *out, self).expect("a vector takes any bytes");
        out.push(b'\n');
    }
}

fn raw(text: Vec<u8>) -> Symbols {
    let text = String::from_utf8(text).expect("the printer writes ASCII");
    RawValue::from_string(text).expect("the printer writes JSON")
}

/// Writes the replies to one kind of input, as one line of JSON each.
pub struct JsonView<F> {
    printer: Printer<F>,
    kind: InputKind,
    has_codewords: bool,
}

impl<F: Field> JsonView<F> {
    pub fn new(field: &F, kind: InputKind, has_codewords: bool) -> Self {
        Self { printer: Printer::json(field), kind, has_codewords }
    }

    /// The one answer of a reply, or its failure.
    pub fn one(&self, out: &mut Vec<u8>, reply: &Reply<F>) {
        let entry = EntryKeys { tag_holds: None, ..self.entry(reply.one().ok()) };
        let failure = reply.one().err().map(|failure| describe_failure(reply, failure));
        let best_effort = reply.partial.is_some();
        Object::One { entry, failure, radius: reply.radius, best_effort }.write_line(out);
    }

    /// What stands in for one answer, where there is no reply.
    pub fn no_answer(&self, out: &mut Vec<u8>, reason: &str, radius: Option<usize>) {
        let failure = Some(reason.into());
        Object::One { entry: self.entry(None), failure, radius, best_effort: false }
            .write_line(out);
    }

    pub fn list(&self, out: &mut Vec<u8>, reply: &Reply<F>) {
        let mut candidates = self.entries(reply.entries());
        for candidate in &mut candidates {
            // The score of a word of choices says no more than its distance.
            candidate.score = candidate.score.filter(|_| reply.radius.is_none());
        }
        let Reply { radius, score, .. } = *reply;
        Object::List { radius, score, candidates: Some(candidates), failure: None }.write_line(out);
    }

    pub fn no_list(&self, out: &mut Vec<u8>, reason: &str, radius: Option<usize>) {
        Object::List { radius, score: None, candidates: None, failure: Some(reason.into()) }
            .write_line(out);
    }

    pub fn line(&self, out: &mut Vec<u8>, line: &LineReply<F>) {
        let point = |(value, list): &(F::Elem, Vec<Entry<F>>)| {
            let mut text = Vec::new();
            self.printer.symbol(&mut text, *value);
            PointKeys { value: raw(text), candidates: self.entries(list) }
        };
        let near = line.points.as_ref();
        let values = near.map(|near| Vec::from_iter(near.iter().map(|(value, _)| *value)));
        let object = Object::Line {
            radius: Some(line.radius),
            everywhere: Some(near.is_none()),
            values: values.map(|values| self.symbols(&values)),
            points: near.map(|near| near.iter().map(point).collect()),
            failure: None,
        };
        object.write_line(out);
    }

    pub fn no_line(&self, out: &mut Vec<u8>, reason: &str, radius: Option<usize>) {
        let failure = Some(reason.into());
        Object::Line { radius, everywhere: None, values: None, points: None, failure }
            .write_line(out);
    }

    fn symbols(&self, symbols: &[F::Elem]) -> Symbols {
        let mut text = Vec::with_capacity(4 * symbols.len() + 2);
        self.printer.symbols(&mut text, symbols);
        raw(text)
    }

    fn entries(&self, list: &[Entry<F>]) -> Vec<EntryKeys> {
        list.iter().map(|entry| self.entry(Some(entry))).collect()
    }

    /// Without an entry, the keys are there and `null`.
    fn entry(&self, entry: Option<&Entry<F>>) -> EntryKeys {
        let mut keys = EntryKeys {
            errors: entry.map(|entry| entry.positions().len()),
            positions: entry.map(|entry| entry.positions().to_vec()),
            score: entry.and_then(Entry::score),
            tag_holds: entry.and_then(Entry::tag_holds),
            ..EntryKeys::default()
        };
        match self.kind {
            InputKind::Syndrome => {
                keys.error = Some(entry.and_then(Entry::error).map(|error| self.symbols(error)));
            }
            InputKind::Block(_) => {
                let messages =
                    |entry: &Entry<F>| entry.messages().map(|row| self.symbols(row)).collect();
                let codewords = |entry: &Entry<F>| {
                    entry.rows().iter().map(|row| self.symbols(row.codeword())).collect()
                };
                keys.messages = Some(entry.map(messages));
                keys.codewords = self.has_codewords.then(|| entry.map(codewords));
            }
            _ => {
                keys.message = Some(entry.map(|entry| self.symbols(entry.message())));
                keys.codeword =
                    self.has_codewords.then(|| entry.map(|entry| self.symbols(entry.codeword())));
            }
        }
        keys
    }
}
