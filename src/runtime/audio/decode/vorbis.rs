//! Rewrites a Vorbis stream's setup header so that symphonia 0.6 decodes it rightly.
//!
//! It has two faults, which between them garble most files of more than two channels:
//!
//! - The steps that couple channels must be undone from last to first, and it goes from first to last. So it is given
//!   them the other way round.
//! - One codeword gives the classes of several partitions of a residue. Where a channel's last codeword has some to
//!   spare, it writes those over the next channel's. So the residue is lengthened until none are spare; encoders fill
//!   them with class 0, which is silence.
//!
//! The header's fields have no fixed places, so all that comes before these must be walked over.

const IDENTIFICATION_SIZE: usize = 30;
const CHANNEL_COUNT_AT: usize = 11;
/// The packet's type and the word "vorbis".
const SIGNATURE_SIZE: usize = 7;

/// `headers` is the identification header and then the setup header. One that makes no sense is the decoder's to refuse.
pub(super) fn adapt_headers(headers: &mut [u8]) {
    if let Some(&channels @ 2..) = headers.get(CHANNEL_COUNT_AT) {
        Header { bytes: headers, at: 8 * (IDENTIFICATION_SIZE + SIGNATURE_SIZE) }.adapt(channels.into());
    }
}

/// The bits that it takes to write a number.
fn width_of(number: u64) -> u64 {
    (u64::BITS - number.leading_zeros()).into()
}

struct Header<'a> {
    bytes: &'a mut [u8],
    /// In bits, which are packed from the low end of each byte.
    at: usize,
}

impl Header<'_> {
    fn read(&mut self, width: u64) -> Option<u64> {
        (0..width).try_fold(0, |number, place| {
            let bit = self.bytes.get(self.at / 8)? >> (self.at % 8) & 1;
            self.at += 1;
            Some(number | u64::from(bit) << place)
        })
    }

    /// Only over bits that have been read.
    fn write(&mut self, start: usize, width: u64, number: u64) {
        for (at, place) in (start..).zip(0..width) {
            let (byte, shift) = (&mut self.bytes[at / 8], at % 8);
            *byte = *byte & !(1 << shift) | ((number >> place & 1) as u8) << shift;
        }
    }

    fn flag(&mut self) -> Option<bool> {
        Some(self.read(1)? == 1)
    }

    /// A count, which is stored less one.
    fn count(&mut self, width: u64) -> Option<u64> {
        Some(self.read(width)? + 1)
    }

    fn skip(&mut self, bits: u64) -> Option<()> {
        self.at = self.at.checked_add(bits.try_into().ok()?)?;
        Some(())
    }

    fn adapt(&mut self, channels: u64) -> Option<()> {
        let dimensions: Vec<u64> =
            (0..self.count(8)?).map(|_| self.skip_codebook()).collect::<Option<_>>()?;
        let transforms = self.count(6)?;
        self.skip(16 * transforms)?;
        (0..self.count(6)?).try_for_each(|_| self.skip_floor())?;
        (0..self.count(6)?).try_for_each(|_| self.adapt_residue(&dimensions))?;
        (0..self.count(6)?).try_for_each(|_| self.adapt_mapping(channels))
    }

    /// Returns how many values each of its codewords gives.
    fn skip_codebook(&mut self) -> Option<u64> {
        self.skip(24)?;
        let (dimensions, entries) = (self.read(16)?, self.read(24)?);
        let is_ordered = self.flag()?;
        if is_ordered {
            self.skip(5)?;
            let mut left = entries;
            while left > 0 {
                left = left.checked_sub(self.read(width_of(left))?)?;
            }
        } else {
            let is_sparse = self.flag()?;
            for _ in 0..entries {
                if !is_sparse || self.flag()? {
                    self.read(5)?;
                }
            }
        }
        let fits = |side: &u64| side.checked_pow(dimensions as u32).is_some_and(|all| all <= entries);
        let values = match self.read(4)? {
            0 => return Some(dimensions),
            1 => (1..=entries).take_while(fits).count() as u64,
            _ => entries * dimensions,
        };
        self.skip(64)?;
        let width = self.count(4)?;
        self.skip(1 + values * width).map(|()| dimensions)
    }

    fn skip_floor(&mut self) -> Option<()> {
        if self.read(16)? == 0 {
            self.skip(54)?;
            let books = self.count(4)?;
            return self.skip(8 * books);
        }
        let partitions: Vec<u64> = (0..self.read(5)?).map(|_| self.read(4)).collect::<Option<_>>()?;
        let mut class_sizes = Vec::new();
        for _ in 0..partitions.iter().max().map_or(0, |last| last + 1) {
            class_sizes.push(self.count(3)?);
            let subclass_bits = self.read(2)?;
            self.skip(8 * (subclass_bits.min(1) + (1 << subclass_bits)))?;
        }
        self.skip(2)?;
        let width = self.read(4)?;
        self.skip(partitions.iter().map(|&class| width * class_sizes[class as usize]).sum())
    }

    fn adapt_residue(&mut self, dimensions: &[u64]) -> Option<()> {
        const INTERLEAVED: u64 = 2;
        let (kind, begin, end_at) = (self.read(16)?, self.read(24)?, self.at);
        let (end, partition_size, classes) = (self.read(24)?, self.count(24)?, self.count(6)?);
        let per_codeword = *dimensions.get(self.read(8)? as usize)?;
        let mut books_in_class =
            || Some(self.read(3)?.count_ones() + if self.flag()? { self.read(5)?.count_ones() } else { 0 });
        let books: Vec<u32> = (0..classes).map(|_| books_in_class()).collect::<Option<_>>()?;
        if kind != INTERLEAVED && books[0] == 0 {
            let partitions =
                (end.checked_sub(begin)? / partition_size).checked_next_multiple_of(per_codeword)?;
            self.write(end_at, 24, (begin + partitions * partition_size).min((1 << 24) - 1));
        }
        self.skip(8 * u64::from(books.iter().sum::<u32>()))
    }

    fn adapt_mapping(&mut self, channels: u64) -> Option<()> {
        self.skip(16)?;
        let submaps = if self.flag()? { self.count(4)? } else { 1 };
        if self.flag()? {
            let (count, width) = (self.count(8)?, 2 * width_of(channels - 1));
            let start = self.at;
            let steps: Vec<u64> = (0..count).map(|_| self.read(width)).collect::<Option<_>>()?;
            for (at, step) in (start..).step_by(width as usize).zip(steps.into_iter().rev()) {
                self.write(at, width, step);
            }
        }
        self.skip(2 + if submaps > 1 { 4 * channels } else { 0 } + 24 * submaps)
    }
}
