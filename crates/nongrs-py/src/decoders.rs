//! A code with the decoders that it has used last. Making one costs more than a short word does.

use nongrs::{
    BatchDecoder, BatchEncoder, Code, DecoderOptions, Field, ListDecoder, PartialDecoder,
};
use nongrs_formats::Loaded;
use nongrs_reports::Error;
use nongrs_reports::decoding::{Answer, ExactDecoder, announcement, decode_partially};
use nongrs_reports::request::Request;
use std::sync::{Arc, Mutex, OnceLock};

const KEPT: usize = 16;

/// Some results, the latest first. It is never waited for, since a fork may have left it locked.
struct Cache<K, V>(Mutex<Vec<(K, Arc<V>)>>);

impl<K: PartialEq, V> Cache<K, V> {
    fn new() -> Self {
        Self(Mutex::new(Vec::new()))
    }

    fn peek(&self, key: &K) -> Option<Arc<V>> {
        self.0
            .try_lock()
            .ok()?
            .iter()
            .find(|(known, _)| known == key)
            .map(|(_, value)| value.clone())
    }

    fn get(&self, key: K, make: impl FnOnce() -> V) -> Arc<V> {
        self.peek(&key).unwrap_or_else(|| {
            let value = Arc::new(make());
            if let Ok(mut entries) = self.0.try_lock() {
                entries.truncate(KEPT - 1);
                entries.insert(0, (key, value.clone()));
            }
            value
        })
    }
}

/// A decoder or its refusal, by the request and the erasures that it expects.
type Decoders<D> = Cache<(Request, usize), Result<D, nongrs::Error>>;

pub struct Cached<F: Field> {
    pub loaded: Loaded<F>,
    exact: Decoders<ExactDecoder<F>>,
    lists: Decoders<ListDecoder<F>>,
    partial: Decoders<PartialDecoder<F>>,
    batches: Cache<(Request, Vec<usize>), Result<BatchDecoder<F>, nongrs::Error>>,
    encoder: OnceLock<BatchEncoder<F>>,
}

/// One decoder serves words with any erasures. Only if it is refused is another made for a word's own.
fn with_decoder<D, E, R>(
    decoders: &Decoders<D>,
    request: &Request,
    word: &[Option<E>],
    make: impl Fn(usize) -> Result<D, nongrs::Error>,
    run: impl FnOnce(&D) -> Result<R, nongrs::Error>,
) -> Result<R, nongrs::Error> {
    let mut decoder = decoders.get((*request, 0), || make(0));
    if decoder.is_err() {
        let erasures = word.iter().filter(|symbol| symbol.is_none()).count();
        decoder = decoders.get((*request, erasures), || make(erasures));
    }
    run(Result::as_ref(&decoder).map_err(Clone::clone)?)
}

impl<F: Field> Cached<F> {
    pub fn new(loaded: Loaded<F>) -> Self {
        Self {
            loaded,
            exact: Cache::new(),
            lists: Cache::new(),
            partial: Cache::new(),
            batches: Cache::new(),
            encoder: OnceLock::new(),
        }
    }

    fn exact_decoder(
        &self,
        request: &Request,
        erasures: usize,
    ) -> Result<ExactDecoder<F>, nongrs::Error> {
        ExactDecoder::new(
            &self.loaded,
            request.options(request.unique_radius(&self.loaded, erasures), erasures),
        )
    }

    /// The estimate for one word, if an earlier one has shown it.
    pub fn decoding_seconds(&self, request: &Request) -> Option<f64> {
        Some(Result::as_ref(&*self.exact.peek(&(*request, 0))?).ok()?.plan().estimated_seconds())
    }

    /// The same for a list.
    pub fn listing_seconds(&self, request: &Request) -> Option<f64> {
        Some(Result::as_ref(&*self.lists.peek(&(*request, 0))?).ok()?.plan().estimated_seconds())
    }

    /// The answer, and what the user has to be told if it is the partial decoder's.
    pub fn decode(
        &self,
        request: &Request,
        word: &[Option<F::Elem>],
    ) -> Result<(Answer<F>, Option<String>), Error> {
        match with_decoder(
            &self.exact,
            request,
            word,
            |erasures| self.exact_decoder(request, erasures),
            |decoder| decoder.decode(word),
        ) {
            Err(error) if request.falls_back_on(&error) => {}
            answer => return Ok((answer?, None)),
        }

        let make = |erasures| {
            Ok(self
                .loaded
                .code
                .partial_decoder(request.options(DecoderOptions::half_distance(), erasures))?)
        };
        Ok(with_decoder(&self.partial, request, word, make, |decoder| {
            Ok((
                decode_partially(&self.loaded, decoder, word)?,
                Some(announcement(&decoder.plan_for(word)?)),
            ))
        })?)
    }

    pub fn with_list_decoder<R>(
        &self,
        request: &Request,
        word: &[Option<F::Elem>],
        run: impl FnOnce(&ListDecoder<F>) -> Result<R, nongrs::gs_core::Error>,
    ) -> Result<R, Error> {
        if request.best_effort {
            return Err(Error::Usage("a list is always exact, so it takes no best_effort".into()));
        }
        let make = |erasures| {
            Ok(self
                .loaded
                .code
                .list_decoder_with(request.options(DecoderOptions::cheap_radius(), erasures))?)
        };
        Ok(with_decoder(&self.lists, request, word, make, |decoder| Ok(run(decoder)?))?)
    }

    /// For a code without tags. `erased` has no position twice.
    pub fn batch_decoder(
        &self,
        request: &Request,
        erased: &[usize],
    ) -> Result<BatchDecoder<F>, Error> {
        let make = || {
            let options = request.options(DecoderOptions::half_distance(), erased.len());
            Ok(self.loaded.code.unique_decoder_with(options)?.batch(erased)?)
        };
        Ok(Result::clone(&self.batches.get((*request, erased.to_vec()), make))?)
    }

    pub fn batch_encoder(&self) -> Result<&BatchEncoder<F>, Error> {
        if let Some(encoder) = self.encoder.get() {
            return Ok(encoder);
        }
        let encoder = self.loaded.code.batch_encoder()?;
        Ok(self.encoder.get_or_init(|| encoder))
    }
}
