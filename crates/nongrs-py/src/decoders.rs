//! A code with the decoders that it has used last. Making one costs more than a short word does.

use nongrs::gs_algebra::low_level::once;
use nongrs::{
    BatchDecoder, BatchEncoder, Code, Cosets, DecoderOptions, Field, MessageDecoder, Plan,
};
use nongrs_formats::Loaded;
use nongrs_reports::Error;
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

    /// A refusal is not kept.
    fn get<E>(&self, key: K, make: impl FnOnce() -> Result<V, E>) -> Result<Arc<V>, E> {
        if let Some(value) = self.peek(&key) {
            return Ok(value);
        }
        let value = Arc::new(make()?);
        if let Ok(mut entries) = self.0.try_lock() {
            entries.truncate(KEPT - 1);
            entries.insert(0, (key, value.clone()));
        }
        Ok(value)
    }
}

/// What a decoder is for, which decides its default radius.
#[derive(Clone, Copy, PartialEq)]
pub enum Purpose {
    Message,
    Nearest,
    List,
    /// Blocks and soft words.
    Richer,
    Syndrome,
}

pub struct Cached<F: Field> {
    pub loaded: Loaded<F>,
    decoders: Cache<(Request, Purpose), MessageDecoder<F>>,
    batches: Cache<(Request, Vec<usize>), BatchDecoder<F>>,
    encoder: OnceLock<BatchEncoder<F>>,
    cosets: OnceLock<Cosets<F>>,
}

impl<F: Field> Cached<F> {
    pub fn new(loaded: Loaded<F>) -> Self {
        Self {
            loaded,
            decoders: Cache::new(),
            batches: Cache::new(),
            encoder: OnceLock::new(),
            cosets: OnceLock::new(),
        }
    }

    pub fn decoder(
        &self,
        request: &Request,
        purpose: Purpose,
    ) -> Result<Arc<MessageDecoder<F>>, Error> {
        self.decoders.get((*request, purpose), || match purpose {
            Purpose::Message => Ok(request.decoder(&self.loaded, 0)?),
            Purpose::Nearest => request.nearest_decoder(&self.loaded, 0),
            Purpose::List => request.lister(&self.loaded, DecoderOptions::cheap_radius(), 0),
            Purpose::Richer => request.exact_decoder(&self.loaded),
            Purpose::Syndrome => request.syndrome_decoder(&self.loaded, false, 0),
        })
    }

    /// The estimate for one word, if an earlier one has shown it.
    pub fn seconds(&self, request: &Request, purpose: Purpose) -> Option<f64> {
        self.decoders.peek(&(*request, purpose))?.plan().ok().map(Plan::estimated_seconds)
    }

    /// For a code without tags. `erased` has no position twice.
    pub fn batch_decoder(
        &self,
        request: &Request,
        erased: &[usize],
    ) -> Result<Arc<BatchDecoder<F>>, Error> {
        self.batches.get((*request, erased.to_vec()), || {
            let options = request.options(DecoderOptions::half_distance(), erased.len());
            Ok(self.loaded.code.unique_decoder_with(options)?.batch(erased)?)
        })
    }

    pub fn cosets(&self) -> Result<&Cosets<F>, Error> {
        if let Some(cosets) = self.cosets.get() {
            return Ok(cosets);
        }
        let cosets = Cosets::new(&self.loaded.code)?;
        Ok(once(&self.cosets, || cosets))
    }

    pub fn batch_encoder(&self) -> Result<&BatchEncoder<F>, Error> {
        if let Some(encoder) = self.encoder.get() {
            return Ok(encoder);
        }
        let encoder = self.loaded.code.batch_encoder()?;
        Ok(once(&self.encoder, || encoder))
    }
}
