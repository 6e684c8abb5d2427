//! What the fuzz targets check. The workspace's tests run it on `seeds/`, where findings are kept.

use nongrs::gs_core::Error::{ListTooLarge, OutOfReach, OverBudget};
use nongrs::prelude::*;
use nongrs::{AnyCode, Field, analysis, construct};
use nongrs_formats::{CodeFile, CodeVisitor, Lines, Loaded, Notation, Spelling};
use std::io::Cursor;
use std::sync::LazyLock;

const ORDERS: [u64; 10] = [2, 3, 4, 9, 16, 23, 27, 65537, 1 << 32, u64::MAX - 58];
static FIELDS: LazyLock<[Gf; 10]> = LazyLock::new(|| ORDERS.map(|order| Gf::new(order).unwrap()));

fn lines(data: &[u8]) -> Lines {
    Lines::new("input", Cursor::new(data.to_vec()))
}

type Words = Vec<Vec<Option<u64>>>;

/// The words before the end or a refusal. `choice` picks the field, the spelling and the grouping.
fn read_words(choice: u8, text: &[u8]) -> (Words, Option<String>) {
    let field = &FIELDS[usize::from(choice) % FIELDS.len()];
    let code = RothLempelCode::builder_over(field.clone(), 0..2, 1).tail([[1]]).build().unwrap();
    let loaded = Loaded::new(Notation::new(field.clone(), "the field".into()), code.into(), None);
    let mut reader = match choice {
        0..160 => loaded.words(lines(text)),
        160..180 => loaded.words(lines(text)).joining_lines(),
        180..200 => loaded.paired_words(lines(text)).unwrap(),
        200..230 => loaded.words(lines(text)).spelled(Spelling::Hex),
        230..240 => loaded.words(lines(text)).spelled(Spelling::Hex).joining_lines(),
        240.. => loaded.words(lines(text)).spelled(Spelling::Binary),
    };

    let mut words = Vec::new();
    loop {
        match reader.next_word() {
            Ok(Some(word)) => {
                let is_in_field =
                    word.symbols.iter().flatten().all(|&symbol| field.contains(symbol));
                assert!(word.symbols.len() == 3 && is_in_field);
                words.push(word.symbols);
            }
            end => return (words, end.err().map(|error| error.to_string())),
        }
    }
}

/// Whatever is read is a whole word of the field. A form feed parts two texts, and if each is read
/// alone then the second is read the same after the first.
pub fn words(data: &[u8]) {
    let Some((&choice, text)) = data.split_first() else { return };
    read_words(choice, text);

    // Some things belong to a whole file: its encoding, pairs outside brackets, raw bytes, a name that
    // is set to one of GAP's generators, and a column.
    let Ok(text) = str::from_utf8(text) else { return };
    let Some((first, second)) = text.split_once('\u{c}') else { return };
    let is_definition = |line: &str| line.contains(['=', ':']) && line.contains("Z(");
    if text.contains(['\0', '\u{3}'])
        || matches!(choice, 180..200 | 240..)
        || first.lines().any(is_definition)
    {
        return;
    }
    let (mut expected, None) = read_words(choice, first.as_bytes()) else { return };
    let (later, None) = read_words(choice, second.as_bytes()) else { return };
    expected.extend(later);
    match read_words(choice, format!("{first}\n\n\n{second}").as_bytes()) {
        (_, Some(refusal)) => assert!(refusal.contains("column"), "{refusal}"),
        (words, None) => assert_eq!(words, expected),
    }
}

/// A short code that is accepted takes a message there and back, and is the same code when written
/// and read again.
pub fn code_file(data: &[u8]) {
    struct RoundTrip;

    impl CodeVisitor for RoundTrip {
        type Output = ();

        fn visit<F: Field>(self, loaded: &Loaded<F>) {
            let code = &loaded.code;
            if code.length() > 200 {
                return;
            }
            let message = vec![code.field().one(); code.dimension()];
            let codeword = code.encode(&message).unwrap();
            assert_eq!(code.message_of(&codeword).unwrap(), Some(message));

            let mut text = Vec::new();
            loaded.write(&mut text).unwrap();
            let reread = CodeFile::read(lines(&text)).unwrap();
            assert_eq!(reread.visit(CodewordOfOnes), CodewordOfOnes.visit(loaded));
        }
    }

    struct CodewordOfOnes;

    impl CodeVisitor for CodewordOfOnes {
        type Output = String;

        fn visit<F: Field>(self, Loaded { code, .. }: &Loaded<F>) -> String {
            format!("{:?}", code.encode(&vec![code.field().one(); code.dimension()]))
        }
    }

    if let Ok(file) = CodeFile::read(lines(data)) {
        file.visit(RoundTrip);
    }
}

/// Hands out small numbers, and now and then a huge one.
struct Numbers<'a>(std::slice::Iter<'a, u8>);

impl Numbers<'_> {
    fn below(&mut self, bound: u64) -> u64 {
        match self.0.next().copied().unwrap_or(0) {
            255 => u64::MAX,
            byte => u64::from(byte) % bound,
        }
    }

    fn size(&mut self, bound: usize) -> usize {
        self.below(bound as u64) as usize
    }

    fn elements(&mut self, field: &Gf, count: usize) -> Vec<u64> {
        (0..count.min(40)).map(|_| self.below(field.size())).collect()
    }

    fn code(&mut self) -> Result<AnyCode<Gf>, nongrs::Error> {
        let field = FIELDS[self.size(FIELDS.len()) % FIELDS.len()].clone();
        let (kind, length, dimension) = (self.size(6), self.size(24), self.size(12));
        let points = self.elements(&field, length);
        Ok(match kind {
            0 => {
                let mut builder = TgrsCode::builder_over(field.clone(), points, dimension);
                for _ in 0..self.size(4).min(4) {
                    builder = builder.twist(self.size(12), self.size(12), self.below(field.size()));
                }
                builder.build()?.into()
            }
            1 => {
                let widths: Vec<_> = (0..self.size(4).min(4)).map(|_| self.size(4)).collect();
                let tail: Vec<_> =
                    widths.into_iter().map(|width| self.elements(&field, width)).collect();
                RothLempelCode::builder_over(field, points, dimension).tail(tail).build()?.into()
            }
            2 => construct::multiplicative_twist(field, length, dimension)?.into(),
            3 => construct::additive_twist(field, length, dimension)?.into(),
            4 => construct::mds_roth_lempel(field, length, dimension)?.into(),
            _ => construct::random_tgrs(field, length, dimension, self.size(5), self.size(5), 0)?
                .into(),
        })
    }
}

/// Any arguments give a code or an error, and on a code all affordable methods give one list.
pub fn construction(data: &[u8]) {
    let mut numbers = Numbers(data.iter());
    let Ok(code) = numbers.code() else { return };
    let distances = analysis::analyze(&code, 1e-4).unwrap().distances;
    assert!(distances.distance.lower <= distances.distance.upper);
    assert!(distances.dual_distance.lower <= distances.dual_distance.upper);
    if let Ok(tagged) = TaggedCode::new(code.clone(), numbers.size(4)) {
        assert!(
            code.is_codeword(&tagged.encode(&vec![1; tagged.message_length()]).unwrap()).unwrap()
        );
    }
    let options = DecoderOptions::radius(numbers.size(code.length() + 1))
        .max_seconds(3e-4)
        .max_bytes(1 << 20);
    let symbols = numbers.elements(code.field(), code.length());
    let word: Vec<_> =
        symbols.into_iter().map(|symbol| (symbol != u64::MAX).then_some(symbol)).collect();
    let outcomes = Method::ALL
        .iter()
        .map(|&method| code.list_decoder_with(options.method(method))?.decode(&word));
    let lists: Vec<_> = outcomes
        .filter(|list| {
            !matches!(list, Err(OutOfReach { .. } | OverBudget { .. } | ListTooLarge { .. }))
        })
        .collect();
    assert!(lists.iter().all(|list| *list == lists[0]));
}
