//! A code of any family behind one type.

use crate::{Code, Family, Field};
use gs_core::ModelCache;
use std::sync::Arc;

/// What takes this type is compiled once for each field. It has a cache for its model even if the family has none.
#[derive(Clone)]
pub(crate) struct SharedCode<F: Field> {
    family: Arc<dyn Family<Field = F>>,
    model: ModelCache<F>,
}

impl<F: Field> SharedCode<F> {
    pub fn new(code: &impl Code<Field = F>) -> Self {
        Self {
            model: code.model_cache().cloned().unwrap_or_default(),
            family: Arc::new(code.clone()),
        }
    }
}

impl<F: Field> Family for SharedCode<F> {
    type Field = F;

    gs_core::forward_family!(self => self.family, self.family.given_parity_check(), Some(&self.model));
}
