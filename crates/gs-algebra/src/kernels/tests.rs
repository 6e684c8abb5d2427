//! Every portable loop on buffers that end where its data ends. The cases are small enough for Miri.

use super::{BASIS_SLACK, ByteMap, LinearKernels, Ring, Rows, VectorPath, tower_product};

const PATH: VectorPath = VectorPath::Portable;

/// Row j starts at word `weights - 1 - j`, so every row but the first lies before the first.
fn backwards<W>(data: &[W], weights: usize) -> Rows<'_, W> {
    Rows { data, start: weights - 1, stride: -1 }
}

#[test]
fn rows_may_run_backwards_from_the_first() {
    for (length, count) in [(1, 1), (7, 3), (37, 9)] {
        let data: Vec<u16> = (0..(length + count - 1) as u16).map(|i| i * 1021).collect();
        let weights: Vec<u16> = (1..=count as u16).collect();
        let mut target = vec![0; length];
        Ring::tower(PATH).combine(&mut target, 1, &weights, backwards(&data, count));
        for (i, &sum) in target.iter().enumerate() {
            let terms = (0..count).map(|j| tower_product(weights[j], data[count - 1 - j + i]));
            assert_eq!(sum, terms.fold(0, |sum, term| sum ^ term));
        }

        let masks: Vec<_> = (0..=u8::MAX).map(|mask| ByteMap::new(|byte| byte & mask)).collect();
        let data: Vec<u8> = data.iter().map(|&word| word as u8).collect();
        let weights: Vec<u8> = (0..count as u8).map(|j| 27 * j + 5).collect();
        let mut target = vec![0; length];
        LinearKernels::new(PATH).combine_bytes(
            &masks,
            &mut target,
            &weights,
            backwards(&data, count),
        );
        for (i, &sum) in target.iter().enumerate() {
            assert_eq!(
                sum,
                (0..count).fold(0, |sum, j| sum ^ weights[j] & data[count - 1 - j + i])
            );
        }
    }
}

#[test]
fn prime_kernels_stay_within_ragged_slices() {
    // Both radices are 1 modulo 257, so the kernels' products are plain ones.
    let source: Vec<u32> = (100..111).collect();
    let mut target = vec![3; 11];
    let ring = Ring::narrow(257, PATH);
    ring.scale(&mut target, 2);
    ring.add_scaled(&mut target, 5, &source);
    ring.blend(&mut target, [7, 1], &source);
    ring.multiply(&mut target, 3, &source);
    let expected = source.iter().map(|&x| (7 * (6 + 5 * x) + x) * 3 * x % 257);
    assert!(target.iter().copied().eq(expected));

    let factor: Vec<u64> = (0..Ring::<u64>::MIN_TRANSFORM as u64).collect();
    let mut sums = vec![0; factor.len()];
    Ring::wide(257, PATH).sum_of_products(&mut sums, &[[&factor[..]; 2]; 3]);
    assert!(sums.iter().copied().eq(factor.iter().map(|x| 3 * x * x % 257)));
}

#[test]
fn transforms_and_changes_of_basis_undo_themselves() {
    let size = 2 * Ring::<u16>::MIN_TRANSFORM;
    let original: Vec<u16> = (0..size as u16).map(|i| i * 509).collect();
    let twiddles: Vec<u16> = (0..size as u16 / 2).collect();
    let mut data = [&original[..], &[0; BASIS_SLACK]].concat();
    LinearKernels::new(PATH).change_basis(&mut data, size, size, true);
    Ring::tower(PATH).transform(true, &mut data[..size], &twiddles, 0);
    assert_ne!(data[..size], original);
    Ring::tower(PATH).transform(false, &mut data[..size], &twiddles, 0);
    LinearKernels::new(PATH).change_basis(&mut data, size, size, false);
    assert_eq!(data[..size], original);
}
