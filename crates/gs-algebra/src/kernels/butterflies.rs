//! The loops of a transform. Each pass over memory does as many layers as the registers hold.
//!
//! Node `i` of a transform's tree has the twiddle `table[i]`, and the children `2i` and `2i + 1`.

use super::Register;
use super::lanes::Lanes;

/// What the lanes of a butterfly are multiplied by.
trait Twiddle<L: Lanes> {
    fn times(&self, lanes: L, values: L::Vector) -> L::Vector;
}

/// One node's twiddle, which serves a whole loop.
struct Fixed<L: Lanes> {
    value: L::Vector,
    is_first: bool,
}

impl<L: Lanes> Fixed<L> {
    /// # Safety
    /// The processor has the instruction set, and `table` has the node's twiddle.
    #[inline(always)]
    unsafe fn of(table: &[L::Word], node: usize) -> Self {
        Self { value: L::Vector::splat(*table.get_unchecked(node)), is_first: node == 0 }
    }
}

/// Whether a product by the first node's twiddle is left out. In a multiplicative transform that is 1,
/// and a long product is worth a test.
const fn skips_first<L: Lanes>() -> bool {
    !L::IS_ADDITIVE && !L::HAS_SHORT_PRODUCTS
}

impl<L: Lanes> Twiddle<L> for Fixed<L> {
    #[inline(always)]
    fn times(&self, lanes: L, values: L::Vector) -> L::Vector {
        if const { skips_first::<L>() } && self.is_first {
            values
        } else {
            lanes.mul_fixed(values, self.value)
        }
    }
}

/// The twiddles `DEPTH` below a node. Invariant: they fit a register, and the table has them.
struct ByLane<'a, W, const DEPTH: usize> {
    table: &'a [W],
    node: usize,
}

impl<L: Lanes, const DEPTH: usize> Twiddle<L> for ByLane<'_, L::Word, DEPTH> {
    #[inline(always)]
    fn times(&self, lanes: L, values: L::Vector) -> L::Vector {
        if const { skips_first::<L>() && DEPTH == 0 } && self.node == 0 {
            return values;
        }
        // SAFETY: the type's invariant.
        unsafe { lanes.mul_by_twiddles::<DEPTH>(values, self.table, self.node) }
    }
}

/// Going forward, the remainders of `a + b·X` modulo the two factors of a node. Going back with the
/// inverse table's twiddle undoes that, up to a factor 2 in odd characteristic.
#[inline(always)]
fn butterfly<L: Lanes, const FORWARD: bool>(
    lanes: L,
    [a, b]: [L::Vector; 2],
    twiddle: &impl Twiddle<L>,
) -> [L::Vector; 2] {
    if FORWARD {
        let scaled = twiddle.times(lanes, b);
        let left = lanes.add(a, scaled);
        [left, if L::IS_ADDITIVE { lanes.add(left, b) } else { lanes.sub(a, scaled) }]
    } else {
        let gap = lanes.sub(a, b);
        let scaled = twiddle.times(lanes, gap);
        if L::IS_ADDITIVE { [lanes.add(a, scaled), gap] } else { [lanes.add(a, b), scaled] }
    }
}

/// One layer of butterflies between two slices of the same whole number of registers.
///
/// # Safety
/// The processor has the instruction set, the slices are as described, and `table` has the node's twiddle.
#[inline(always)]
pub(super) unsafe fn layer<L: Lanes, const FORWARD: bool>(
    lanes: L,
    [low, high]: [&mut [L::Word]; 2],
    table: &[L::Word],
    node: usize,
) {
    let twiddle = Fixed::of(table, node);
    let mut at = 0;
    while at < low.len() {
        let low = low.as_mut_ptr().add(at).cast();
        let high = high.as_mut_ptr().add(at).cast();
        let pair = [L::Vector::load(low), L::Vector::load(high)];
        let [a, b] = butterfly::<L, FORWARD>(lanes, pair, &twiddle);
        a.store(low);
        b.store(high);
        at += L::WIDTH;
    }
}

/// Two layers on some neighbouring registers of each quarter, from `$first` on. It is a macro because
/// they only stay in registers if nothing is left to a loop.
macro_rules! quartets {
    ($lanes:ident, $first:ident, $quarter:ident, $twiddles:ident, $($four:ident = $index:literal),*) => {{
        $(let at = $first.add($index * L::WIDTH);
        let mut $four = [
            L::Vector::load(at.cast()),
            L::Vector::load(at.add($quarter).cast()),
            L::Vector::load(at.add(2 * $quarter).cast()),
            L::Vector::load(at.add(3 * $quarter).cast()),
        ];)*

        macro_rules! between {
            ($low:literal, $high:literal, $twiddle:ident) => {
                $([$four[$low], $four[$high]] =
                    butterfly::<L, FORWARD>($lanes, [$four[$low], $four[$high]], $twiddle);)*
            };
        }
        let [parent, left, right] = &$twiddles;
        if FORWARD {
            between!(0, 2, parent); between!(1, 3, parent); between!(0, 1, left); between!(2, 3, right);
        } else {
            between!(0, 1, left); between!(2, 3, right); between!(0, 2, parent); between!(1, 3, parent);
        }

        $(for (place, values) in $four.into_iter().enumerate() {
            values.store($first.add($index * L::WIDTH + place * $quarter).cast());
        })*
    }};
}

/// The layers of `node` and of its two children.
///
/// # Safety
/// The processor has the instruction set, a quarter of `data` is an even number of registers, and
/// `table` has the children's twiddles.
#[inline(always)]
pub(super) unsafe fn two_layers<L: Lanes, const FORWARD: bool>(
    lanes: L,
    data: &mut [L::Word],
    table: &[L::Word],
    node: usize,
) {
    let twiddles =
        [Fixed::of(table, node), Fixed::of(table, 2 * node), Fixed::of(table, 2 * node + 1)];
    let quarter = data.len() / 4;
    let mut at = 0;
    while at < quarter {
        let first = data.as_mut_ptr().add(at);
        if L::HAS_SPARE_REGISTERS {
            quartets!(lanes, first, quarter, twiddles, a = 0, b = 1);
            at += 2 * L::WIDTH;
        } else {
            quartets!(lanes, first, quarter, twiddles, a = 0);
            at += L::WIDTH;
        }
    }
}

/// A layer of the node that fills a pair of registers, `DEPTH` below it, unless that is too deep.
///
/// # Safety
/// The processor has the instruction set, and `table` has `(node + 1) * L::WIDTH` twiddles.
#[inline(always)]
unsafe fn pair_layer<L: Lanes, const FORWARD: bool, const DEPTH: usize>(
    lanes: L,
    mut pair: [L::Vector; 2],
    table: &[L::Word],
    node: usize,
) -> [L::Vector; 2] {
    if const { 1 << DEPTH > L::WIDTH } {
        return pair;
    }
    let lane_bytes = size_of::<L::Word>();
    if FORWARD && DEPTH > 0 {
        pair = pair[0].descend::<DEPTH>(pair[1], lane_bytes).into();
    }
    pair = butterfly::<L, FORWARD>(lanes, pair, &ByLane::<_, DEPTH> { table, node });
    if !FORWARD && DEPTH > 0 {
        pair = pair[0].ascend::<DEPTH>(pair[1], lane_bytes).into();
    }
    pair
}

/// Every layer of some neighbouring nodes, from `$node` on, that fill two registers each. It is a
/// macro because the pairs only stay in registers if nothing is left to a loop.
macro_rules! last_layers {
    ($lanes:ident, $first:ident, $table:ident, $node:expr, $($pair:ident = $index:literal),*) => {{
        $(let at = $first.add(2 * $index * L::WIDTH);
        let mut $pair = [L::Vector::load(at.cast()), L::Vector::load(at.add(L::WIDTH).cast())];)*

        macro_rules! at_depth {
            ($depth:literal) => {
                $($pair = pair_layer::<L, FORWARD, $depth>($lanes, $pair, $table, $node + $index);)*
            };
        }
        if FORWARD {
            at_depth!(0); at_depth!(1); at_depth!(2); at_depth!(3); at_depth!(4); at_depth!(5);
        } else {
            at_depth!(5); at_depth!(4); at_depth!(3); at_depth!(2); at_depth!(1); at_depth!(0);
        }

        $(let at = $first.add(2 * $index * L::WIDTH);
        $pair[0].store(at.cast());
        $pair[1].store(at.add(L::WIDTH).cast());)*
    }};
}

/// The last layers of all of `data`, whose first two registers are `node`.
///
/// # Safety
/// The processor has the instruction set, `data` is a power of two of pairs of registers, and `table`
/// has their deepest twiddles.
#[inline(always)]
unsafe fn all_last_layers<L: Lanes, const FORWARD: bool>(
    lanes: L,
    data: &mut [L::Word],
    table: &[L::Word],
    node: usize,
) {
    // The layers of one pair wait for each other, so several are in flight where there is room.
    let pairs = data.len() / (2 * L::WIDTH);
    if const { L::HAS_SHORT_PRODUCTS } && pairs >= 4 {
        for pair in (0..pairs).step_by(4) {
            let first = data.as_mut_ptr().add(pair * 2 * L::WIDTH);
            last_layers!(lanes, first, table, node + pair, a = 0, b = 1, c = 2, d = 3);
        }
        return;
    }
    for pair in 0..pairs {
        let first = data.as_mut_ptr().add(pair * 2 * L::WIDTH);
        last_layers!(lanes, first, table, node + pair, a = 0);
    }
}

/// Every layer below `node`. The order of the values depends on the register width.
///
/// # Safety
/// The processor has the instruction set. The length of `data` is a power of two, of at least two
/// registers, and `table` has `(node + 1) * data.len() / 2` twiddles.
#[inline(always)]
pub(super) unsafe fn transform<L: Lanes, const FORWARD: bool>(
    lanes: L,
    data: &mut [L::Word],
    table: &[L::Word],
    node: usize,
) {
    let wide_layers = (data.len() / (2 * L::WIDTH)).ilog2();
    if !FORWARD {
        all_last_layers::<L, FORWARD>(lanes, data, table, node << wide_layers);
    }

    // The wide layers go in twos. An odd one out is the deepest.
    let passes = wide_layers.div_ceil(2);
    for step in 0..passes {
        let depth = 2 * if FORWARD { step } else { passes - 1 - step };
        let size = data.len() >> depth;
        for block in 0..1 << depth {
            let words = data.get_unchecked_mut(block * size..(block + 1) * size);
            let node = (node << depth) + block;
            if depth + 1 < wide_layers {
                two_layers::<L, FORWARD>(lanes, words, table, node);
            } else {
                let (low, high) = words.split_at_mut_unchecked(size / 2);
                layer::<L, FORWARD>(lanes, [low, high], table, node);
            }
        }
    }

    if FORWARD {
        all_last_layers::<L, FORWARD>(lanes, data, table, node << wide_layers);
    }
}
