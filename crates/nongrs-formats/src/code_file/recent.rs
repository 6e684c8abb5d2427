//! The fields that were built last. A census reads many codes over one field, whose tables, or whose
//! test for primality, cost far more than a small code.

use std::sync::{Mutex, PoisonError};

const KEPT: usize = 8;

/// Some results, the latest first.
pub(super) struct Recent<K, V>(Mutex<Vec<(K, V)>>);

impl<K: PartialEq, V: Clone> Recent<K, V> {
    pub const fn new() -> Self {
        Self(Mutex::new(Vec::new()))
    }

    /// `make` runs outside the lock, and a failure is not kept.
    pub fn get<E>(&self, key: K, make: impl FnOnce() -> Result<V, E>) -> Result<V, E> {
        let lock = || self.0.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some((_, value)) = lock().iter().find(|(known, _)| *known == key) {
            return Ok(value.clone());
        }

        let value = make()?;
        let mut entries = lock();
        entries.truncate(KEPT - 1);
        entries.insert(0, (key, value.clone()));
        Ok(value)
    }
}
