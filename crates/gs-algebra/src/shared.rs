//! Tables that threads share. None is built under a lock.
//!
//! Building may pass a [`checkpoint`](crate::low_level::checkpoint), whose supervisor can wait for a
//! lock of its own, such as Python's. It may also run other tasks of rayon's, which can need the same
//! table. So two threads may both build one, and the first to finish wins.

use std::collections::BTreeMap;
use std::sync::{Mutex, OnceLock, PoisonError};

/// The value in the cell, which `build` makes if there is none yet.
pub fn once<T>(cell: &OnceLock<T>, build: impl FnOnce() -> T) -> &T {
    if cell.get().is_none() {
        // If this fails, another thread has finished first.
        let _ = cell.set(build());
    }
    cell.get().expect("it has been set")
}

/// [`once`] for a value whose building can fail. A failure is not kept.
///
/// # Errors
/// Those of `build`.
pub fn try_once<T, E>(cell: &OnceLock<T>, build: impl FnOnce() -> Result<T, E>) -> Result<&T, E> {
    match cell.get() {
        Some(value) => Ok(value),
        None => build().map(|value| once(cell, || value)),
    }
}

/// Values that are built once for each key, and kept for good.
pub(crate) struct Memo<K, V>(Mutex<BTreeMap<K, V>>);

impl<K: Ord, V: Clone> Memo<K, V> {
    pub const fn new() -> Self {
        Self(Mutex::new(BTreeMap::new()))
    }

    pub fn get(&self, key: K, build: impl FnOnce() -> V) -> V {
        let lock = || self.0.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(value) = lock().get(&key) {
            return value.clone();
        }
        let value = build();
        lock().entry(key).or_insert(value).clone()
    }
}
