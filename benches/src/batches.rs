//! Batches in flat buffers.

use nongrs::rand::SeedableRng;
use nongrs::rand::seq::index;
use nongrs::rand_chacha::ChaCha8Rng;
use nongrs::{
    AnyCode, BatchDecoder, BatchEncoder, Code, CyclicCode, DecoderOptions, Error, Family, Field,
    Gf, GrsCode, Symbol, SystematicCode, Verdict,
};

/// Messages, their codewords after a channel, and room for the answers.
pub struct Batch<S> {
    /// The code.
    pub code: AnyCode<Gf>,
    /// What was sent.
    pub messages: Vec<S>,
    /// What was received.
    pub words: Vec<S>,
    /// The positions that are erased in every word, in increasing order.
    pub erased: Vec<usize>,
    encoder: BatchEncoder<Gf>,
    decoder: BatchDecoder<Gf>,
    answers: Vec<S>,
    codewords: Vec<S>,
    verdicts: Vec<Verdict>,
}

impl<S: Symbol> Batch<S> {
    /// `count` words with exactly this many errors and shared erasures, for a decoder at half the
    /// distance. They are decoded until the tables are built, and the answers are checked.
    ///
    /// # Panics
    /// If an answer is wrong: a wrong decoder must not get a time.
    pub fn new(
        code: AnyCode<Gf>,
        errors: usize,
        erasures: usize,
        count: usize,
    ) -> Result<Self, Error> {
        let field = code.field();
        let length = code.length();
        let rng = &mut ChaCha8Rng::seed_from_u64(1);
        let messages: Vec<_> =
            (0..count * code.dimension()).map(|_| S::truncate(field.random(rng))).collect();
        let encoder = code.batch_encoder()?;
        let mut codewords = vec![S::default(); count * length];
        encoder.encode(&messages, &mut codewords)?;

        let mut positions = index::sample(rng, length, length).into_vec();
        let live = positions.split_off(erasures);
        let mut words = codewords.clone();
        for word in words.chunks_mut(length) {
            for index in index::sample(rng, live.len(), errors) {
                let symbol = &mut word[live[index]];
                *symbol = S::truncate(field.add((*symbol).into(), field.random_nonzero(rng)));
            }
            for &position in &positions {
                word[position] = S::default();
            }
        }

        let decoder = code
            .unique_decoder_with(DecoderOptions::half_distance().erasures(erasures))?
            .batch(&positions)?;
        let mut batch = Self {
            erased: decoder.erased().to_vec(),
            answers: vec![S::default(); messages.len()],
            verdicts: vec![Verdict::default(); count],
            code,
            messages,
            words,
            encoder,
            decoder,
            codewords,
        };
        for _ in 0..3 {
            batch.encode();
            batch.decode();
        }
        assert!(batch.answers == batch.messages, "a word was decoded wrongly");
        Ok(batch)
    }

    /// The number of words.
    pub fn count(&self) -> usize {
        self.verdicts.len()
    }

    /// Encodes every message.
    pub fn encode(&mut self) {
        self.encoder.encode(&self.messages, &mut self.codewords).expect("the buffers match");
    }

    /// Decodes every word.
    pub fn decode(&mut self) {
        self.decoder
            .decode(&self.words, &mut self.answers, &mut self.verdicts)
            .expect("the buffers match");
    }
}

/// The classical \[255, 223\] code over GF(2^8), with the modulus 0x11d and the first root 1.
pub fn classical() -> Result<AnyCode<Gf>, Error> {
    Ok(CyclicCode::builder_over(Gf::new(256)?, 255, 223, 0).build()?.into())
}

/// The systematic Reed–Solomon code of rate 1/2 over GF(2^16).
pub fn erasure_code(length: usize) -> Result<AnyCode<Gf>, Error> {
    let code: AnyCode<Gf> =
        GrsCode::builder_over(Gf::new(1 << 16)?, 0..length as u64, length / 2).build()?.into();
    Ok(SystematicCode::new(code)?.into())
}
