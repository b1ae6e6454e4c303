//! Sets of causes as slices of words, so that many of them can lie in one array.

/// How many words hold this many bits.
pub(crate) fn words_for(bits: usize) -> usize {
    bits.div_ceil(64)
}

#[inline]
pub(crate) fn contains(set: &[u64], bit: usize) -> bool {
    set[bit / 64] >> (bit % 64) & 1 == 1
}

#[inline]
pub(crate) fn insert(set: &mut [u64], bit: usize) {
    set[bit / 64] |= 1 << (bit % 64);
}

#[inline]
pub(crate) fn remove(set: &mut [u64], bit: usize) {
    set[bit / 64] &= !(1 << (bit % 64));
}

/// Adds `other` to `set`.
#[inline]
pub(crate) fn unite(set: &mut [u64], other: &[u64]) {
    set.iter_mut().zip(other).for_each(|(word, other)| *word |= other);
}

/// The words of the intersection.
#[inline]
pub(crate) fn both<'a>(one: &'a [u64], other: &'a [u64]) -> impl Iterator<Item = u64> + 'a {
    one.iter().zip(other).map(|(one, other)| one & other)
}

/// The words of the difference.
#[inline]
pub(crate) fn without<'a>(one: &'a [u64], other: &'a [u64]) -> impl Iterator<Item = u64> + 'a {
    one.iter().zip(other).map(|(one, other)| one & !other)
}

/// Whether there is any member.
#[inline]
pub(crate) fn any(words: impl Iterator<Item = u64>) -> bool {
    words.fold(0, |all, word| all | word) != 0
}

/// Visits the members in order.
#[inline]
pub(crate) fn for_each(words: impl Iterator<Item = u64>, mut visit: impl FnMut(usize)) {
    for (index, mut word) in words.enumerate() {
        while word != 0 {
            visit(index * 64 + word.trailing_zeros() as usize);
            word &= word - 1;
        }
    }
}

/// The first member.
#[inline]
pub(crate) fn first(words: impl Iterator<Item = u64>) -> Option<usize> {
    let (index, word) = words.enumerate().find(|&(_, word)| word != 0)?;
    Some(index * 64 + word.trailing_zeros() as usize)
}

/// The sum of the members' costs.
#[inline]
pub(crate) fn weigh(words: impl Iterator<Item = u64>, cost: &[f64]) -> f64 {
    let mut sum = 0.0;
    for_each(words, |bit| sum += cost[bit]);
    sum
}

/// Sets of one size, side by side.
#[derive(Clone, Debug, Default)]
pub(crate) struct Rows {
    width: usize,
    words: Vec<u64>,
}

impl Rows {
    /// Makes this `count` sets of `width` words, all filled with `word`.
    pub(crate) fn reset(&mut self, count: usize, width: usize, word: u64) {
        self.width = width;
        self.words.clear();
        self.words.resize(count * width, word);
    }

    #[inline]
    pub(crate) fn push(&mut self, set: &[u64]) {
        self.words.extend_from_slice(set);
    }

    #[inline]
    pub(crate) fn row(&self, index: usize) -> &[u64] {
        &self.words[index * self.width..][..self.width]
    }

    #[inline]
    pub(crate) fn row_mut(&mut self, index: usize) -> &mut [u64] {
        &mut self.words[index * self.width..][..self.width]
    }
}
