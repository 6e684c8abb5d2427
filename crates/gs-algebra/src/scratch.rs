//! Register-aligned working memory, reused so that inner loops neither allocate nor fault pages in.

use crate::kernels::REGISTER_BYTES;
use std::any::Any;
use std::cell::RefCell;

/// Larger buffers go back to the system.
const RETAINED_BYTES: usize = 32 << 20;

thread_local! {
    static POOL: RefCell<Vec<Box<dyn Any>>> = const { RefCell::new(Vec::new()) };
}

/// Lends `run` a register-aligned slice of `length` words, from a pool that each thread keeps. Those
/// not left over from an earlier use are `filler`.
#[inline]
pub fn with_scratch<W: Copy + 'static, R>(
    length: usize,
    filler: W,
    run: impl FnOnce(&mut [W]) -> R,
) -> R {
    let (mut buffer, offset) = borrow(length, filler);
    let result = run(&mut buffer[offset..offset + length]);
    give_back(buffer);
    result
}

/// A buffer, and where its aligned words begin. It is compiled for each word, and not for each closure.
#[inline(never)]
#[allow(clippy::box_collection, reason = "the pool keeps it as `dyn Any`")]
fn borrow<W: Copy + 'static>(length: usize, filler: W) -> (Box<Vec<W>>, usize) {
    let pooled = POOL.try_with(|pool| {
        let mut pool = pool.borrow_mut();
        let index = pool.iter().rposition(|buffer| buffer.is::<Vec<W>>())?;
        pool.remove(index).downcast::<Vec<W>>().ok()
    });
    let mut buffer = pooled.ok().flatten().unwrap_or_default();
    let slack = register_words::<W>();
    if buffer.len() < length + slack {
        buffer.clear();
        buffer.shrink_to_fit();
        *buffer = vec![filler; length + slack];
    }
    let offset = buffer.as_ptr().align_offset(REGISTER_BYTES).min(slack);
    (buffer, offset)
}

#[inline(never)]
#[allow(clippy::box_collection, reason = "the pool keeps it as `dyn Any`")]
fn give_back<W: 'static>(buffer: Box<Vec<W>>) {
    if size_of_val(buffer.as_slice()) <= RETAINED_BYTES {
        // While a thread shuts down there is no pool, and the buffer is simply freed.
        let _ = POOL.try_with(|pool| pool.borrow_mut().push(buffer));
    }
}

/// Words in the widest register, and at least one.
pub const fn register_words<W>() -> usize {
    REGISTER_BYTES.div_ceil(if size_of::<W>() == 0 { 1 } else { size_of::<W>() })
}
