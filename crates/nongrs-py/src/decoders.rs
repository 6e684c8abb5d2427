//! A code with the decoders that it has used last. Making one costs more than a short word does.

use nongrs::gs_algebra::low_level::{once, try_once};
use nongrs::{
    BatchEncoder, Code, Cosets, Decoder, Field, FlatDecoder, Input, InputKind, Reply, Want,
};
use nongrs_formats::Loaded;
use nongrs_reports::Error;
use nongrs_reports::checks::Checks;
use nongrs_reports::settings::Settings;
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

struct KeptDecoder<F: Field> {
    decoder: Decoder<F>,
    /// The estimate for one word, once one has been planned.
    seconds: OnceLock<Option<f64>>,
}

pub struct Cached<F: Field> {
    pub loaded: Loaded<F>,
    decoders: Cache<(Settings, Want), KeptDecoder<F>>,
    batches: Cache<(Settings, Vec<usize>), Option<FlatDecoder<F>>>,
    encoder: OnceLock<BatchEncoder<F>>,
    cosets: Cache<Checks<F>, Cosets<F>>,
}

impl<F: Field> Cached<F> {
    pub fn new(loaded: Loaded<F>) -> Self {
        Self {
            loaded,
            decoders: Cache::new(),
            batches: Cache::new(),
            encoder: OnceLock::new(),
            cosets: Cache::new(),
        }
    }

    pub fn decode(
        &self,
        settings: &Settings,
        want: Want,
        input: Input<'_, F>,
    ) -> Result<Reply<F>, Error> {
        let KeptDecoder { decoder, seconds } = &*self.kept(settings, want)?;
        if input.kind() == InputKind::Word {
            once(seconds, || {
                let forecast = decoder.forecast(InputKind::Word).ok()?;
                forecast.radius.and(forecast.plan).map(|plan| plan.estimated_seconds())
            });
        }
        Ok(decoder.decode(input)?)
    }

    fn kept(&self, settings: &Settings, want: Want) -> Result<Arc<KeptDecoder<F>>, Error> {
        self.decoders.get((*settings, want), || {
            let decoder = settings.decoder(&self.loaded, want, 0)?;
            Ok(KeptDecoder { decoder, seconds: OnceLock::new() })
        })
    }

    /// The estimate for one word, if an earlier one has shown it.
    pub fn seconds(&self, settings: &Settings, want: Want) -> Option<f64> {
        *self.decoders.peek(&(*settings, want))?.seconds.get()?
    }

    /// See [`Decoder::batch`].
    pub fn batch_decoder(
        &self,
        settings: &Settings,
        erased: &[usize],
    ) -> Result<Arc<Option<FlatDecoder<F>>>, Error> {
        self.batches.get((*settings, erased.to_vec()), || {
            Ok(settings.decoder(&self.loaded, Want::One, erased.len())?.batch(erased)?)
        })
    }

    pub fn cosets(&self, checks: Checks<F>) -> Result<Arc<Cosets<F>>, Error> {
        self.cosets.get(checks.clone(), || checks.cosets(&self.loaded.code))
    }

    pub fn batch_encoder(&self) -> Result<&BatchEncoder<F>, Error> {
        Ok(try_once(&self.encoder, || self.loaded.code.batch_encoder())?)
    }
}
