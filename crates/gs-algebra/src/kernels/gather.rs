//! The safe front on the row operation of odd extension fields with more than 256 elements.

use super::VectorPath;

/// A row operation on Zech's logarithms, for a processor that can gather.
#[derive(Clone, Copy)]
pub(crate) struct GatherKernel(unsafe fn(&[u32], &mut [u32], u32, &[u32]));

impl GatherKernel {
    pub(crate) fn new(path: VectorPath) -> Option<Self> {
        match path.or_portable() {
            #[cfg(target_arch = "x86_64")]
            vector if vector != VectorPath::Portable => {
                Some(Self(super::x86::add_scaled_logarithms))
            }
            _ => None,
        }
    }

    /// `target += factor * source`, over the length of the shorter slice, in the form of
    /// [`Successors`](super::Successors).
    #[inline]
    pub(crate) fn add_scaled(
        &self,
        successors: &[u32],
        target: &mut [u32],
        factor: u32,
        source: &[u32],
    ) {
        assert!((1..=1 << 30).contains(&successors.len()));
        let length = target.len().min(source.len());
        if factor != 0 {
            // SAFETY: each path that has a kernel has AVX2, and the lengths were just checked.
            unsafe { (self.0)(successors, &mut target[..length], factor, source) }
        }
    }
}
