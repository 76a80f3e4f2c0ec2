//! Streams a run to an animated GIF.
//!
//! A GIF frame lasts a whole number of hundredths of a second, and viewers slow down any shorter than two, so
//! some game frames are dropped. Each delay is the difference between two rounded game times, so rounding never
//! adds up. A frame is held back until the next different one shows how long it lasts.

use std::borrow::Cow;
use std::io::{self, Write};

use gif::{DisposalMethod, Encoder, EncodingError, Frame, Repeat};

use super::canvas::Canvas;
use super::color::Color;
use super::palette::{self, UNCHANGED};

/// Every usual frame rate divides this, as does 100.
const TICKS_PER_SECOND: u64 = 705_600_000;
const TICKS_PER_HUNDREDTH: u64 = TICKS_PER_SECOND / 100;
const SHORTEST_DELAY: u64 = 2;

/// The GIF has the size of its first frame; later frames of another size are scaled to fit.
pub struct GifWriter<W: Write> {
    state: State<W>,
    /// Game time, in ticks.
    now: u64,
    next_wanted: u64,
}

enum State<W: Write> {
    Waiting(W),
    Writing(Box<Stream<W>>),
    Failed(io::Error),
}

struct Stream<W: Write> {
    encoder: Encoder<W>,
    /// The last picture taken.
    shown: Canvas,
    /// Some of what a viewer shows only approximates `shown`.
    approximate: bool,
    held: Frame<'static>,
    /// The sum of the delays written.
    hundredths: u64,
}

impl<W: Write> GifWriter<W> {
    pub fn new(output: W) -> GifWriter<W> {
        GifWriter { state: State::Waiting(output), now: 0, next_wanted: 0 }
    }

    /// Whether the next [`push`](Self::push) will look at its canvas. If not, the frame need not be rasterised.
    pub fn wants_frame(&self) -> bool {
        self.now >= self.next_wanted && !self.has_failed()
    }

    pub fn has_failed(&self) -> bool {
        matches!(self.state, State::Failed(_))
    }

    /// Call this for every game frame, wanted or not. A failure to write is kept for [`finish`](Self::finish).
    pub fn push(&mut self, canvas: &Canvas, fps: f64) {
        if self.wants_frame() {
            self.next_wanted = self.now + SHORTEST_DELAY * TICKS_PER_HUNDREDTH;
            let taken = match std::mem::replace(&mut self.state, State::Failed(io::ErrorKind::Other.into())) {
                State::Waiting(output) => Stream::start(output, canvas).map(Box::new),
                State::Writing(mut stream) => stream.take(canvas, self.now).map(|()| stream),
                State::Failed(error) => Err(error),
            };
            self.state = taken.map_or_else(State::Failed, State::Writing);
        }
        self.now += (TICKS_PER_SECOND as f64 / fps.max(0.001)).round() as u64;
    }

    /// Completes and flushes the file. With no frames, it is one white pixel.
    pub fn finish(self) -> io::Result<W> {
        let mut stream = match self.state {
            State::Waiting(output) => Stream::start(output, &Canvas::new(1, 1))?,
            State::Writing(stream) => *stream,
            State::Failed(error) => return Err(error),
        };
        stream.write_held(self.now)?;
        let mut output = stream.encoder.into_inner().map_err(io_error)?;
        output.flush()?;
        Ok(output)
    }
}

impl<W: Write> Stream<W> {
    fn start(output: W, canvas: &Canvas) -> io::Result<Stream<W>> {
        let mut encoder =
            Encoder::new(output, canvas.width() as u16, canvas.height() as u16, &[]).map_err(io_error)?;
        encoder.set_repeat(Repeat::Infinite).map_err(io_error)?;
        let exact = palette::exact(canvas.pixels());
        let approximate = exact.is_none();
        let indexed = exact.unwrap_or_else(|| palette::approximate(canvas.pixels()));
        let held = frame(Patch::whole(canvas), indexed);
        Ok(Stream { encoder, shown: canvas.clone(), approximate, held, hundredths: 0 })
    }

    fn take(&mut self, canvas: &Canvas, now: u64) -> io::Result<()> {
        let canvas = fitted(canvas, self.shown.width(), self.shown.height());
        let Some(patch) = Patch::between(&self.shown, &canvas) else { return Ok(()) };
        self.write_held(now)?;
        self.held = self.encode(&canvas, patch);
        self.shown.pixels_mut().copy_from_slice(canvas.pixels());
        Ok(())
    }

    fn encode(&mut self, canvas: &Canvas, patch: Patch) -> Frame<'static> {
        if self.approximate
            && let Some(indexed) = palette::exact(canvas.pixels())
        {
            self.approximate = false;
            return frame(Patch::whole(canvas), indexed);
        }
        let pairs = patch.rows(canvas).flatten().zip(patch.rows(&self.shown).flatten());
        let changes: Vec<u32> = pairs.map(|(&new, &old)| if new == old { UNCHANGED } else { new }).collect();
        // With exactly 256 colours there is no index to spare for unchanged pixels.
        let exact = palette::exact(&changes)
            .or_else(|| palette::exact(&patch.rows(canvas).collect::<Vec<_>>().concat()));
        self.approximate |= exact.is_none();
        frame(patch, exact.unwrap_or_else(|| palette::approximate(&changes)))
    }

    /// Writes the held frame so that it lasts until `now`, repeating it if one delay cannot say so long.
    fn write_held(&mut self, now: u64) -> io::Result<()> {
        let end = (now + TICKS_PER_HUNDREDTH / 2) / TICKS_PER_HUNDREDTH;
        let mut left = end.saturating_sub(self.hundredths).max(SHORTEST_DELAY);
        self.hundredths += left;
        while left > 0 {
            self.held.delay = u16::try_from(left).unwrap_or(u16::MAX / 2);
            left -= u64::from(self.held.delay);
            self.encoder.write_frame(&self.held).map_err(io_error)?;
        }
        Ok(())
    }
}

/// A rectangle of a canvas.
#[derive(Clone, Copy)]
struct Patch {
    left: usize,
    top: usize,
    width: usize,
    height: usize,
}

impl Patch {
    fn whole(canvas: &Canvas) -> Patch {
        Patch { left: 0, top: 0, width: canvas.width() as usize, height: canvas.height() as usize }
    }

    /// The smallest that holds every change between two canvases of one size.
    fn between(old: &Canvas, new: &Canvas) -> Option<Patch> {
        let whole = Patch::whole(new);
        let (mut left, mut right, mut top, mut bottom) = (usize::MAX, 0, None, 0);
        for (y, (old, new)) in
            whole.rows(old).zip(whole.rows(new)).enumerate().filter(|(_, (old, new))| old != new)
        {
            left = left.min(old.iter().zip(new).position(|(a, b)| a != b)?);
            right = right.max(old.iter().zip(new).rposition(|(a, b)| a != b)?);
            top = top.or(Some(y));
            bottom = y;
        }
        top.map(|top| Patch { left, top, width: right + 1 - left, height: bottom + 1 - top })
    }

    fn rows(self, canvas: &Canvas) -> impl Iterator<Item = &[u32]> {
        let rows = canvas.pixels().chunks(canvas.width() as usize).skip(self.top).take(self.height);
        rows.map(move |row| &row[self.left..][..self.width])
    }
}

fn frame(patch: Patch, indexed: palette::Indexed) -> Frame<'static> {
    Frame {
        left: patch.left as u16,
        top: patch.top as u16,
        width: patch.width as u16,
        height: patch.height as u16,
        dispose: DisposalMethod::Keep,
        transparent: indexed.unchanged_index(),
        palette: Some(indexed.palette_bytes()),
        buffer: Cow::Owned(indexed.indices),
        ..Frame::default()
    }
}

/// The canvas scaled to a size, with square pixels and black bars.
fn fitted(canvas: &Canvas, width: u32, height: u32) -> Cow<'_, Canvas> {
    if (canvas.width(), canvas.height()) == (width, height) {
        return Cow::Borrowed(canvas);
    }
    let step =
        (f64::from(canvas.width()) / f64::from(width)).max(f64::from(canvas.height()) / f64::from(height));
    let source = |at: u32, size: u32, source_size: u32| {
        let at = (f64::from(at) + 0.5 - f64::from(size) / 2.0) * step + f64::from(source_size) / 2.0;
        if at < 0.0 { u32::MAX } else { at as u32 }
    };
    let mut fitted = Canvas::new(width, height);
    for (at, pixel) in (0..).zip(fitted.pixels_mut()) {
        let (x, y) = (source(at % width, width, canvas.width()), source(at / width, height, canvas.height()));
        *pixel = canvas.pixel(x, y).unwrap_or(Color::BLACK.opaque_pixel());
    }
    Cow::Owned(fitted)
}

fn io_error(error: EncodingError) -> io::Error {
    match error {
        EncodingError::Io(error) => error,
        other => io::Error::other(other),
    }
}

#[cfg(test)]
mod tests {
    use image::AnimationDecoder;
    use image::codecs::gif::GifDecoder;

    use super::*;

    fn painted(width: u32, height: u32, color: impl Fn(u32) -> u32) -> Canvas {
        let mut canvas = Canvas::new(width, height);
        (0..).zip(canvas.pixels_mut()).for_each(|(at, pixel)| *pixel = color(at) | 0xFF00_0000);
        canvas
    }

    /// What a viewer shows, and for how many milliseconds.
    fn viewed(frames: &[Canvas], fps: f64) -> Vec<(Vec<u32>, u32)> {
        let mut writer = GifWriter::new(Vec::new());
        for frame in frames.iter() {
            writer.push(frame, fps);
        }
        let decoder = GifDecoder::new(io::Cursor::new(writer.finish().unwrap())).unwrap();
        let view = |frame: image::Frame| {
            let pixels = frame.buffer().pixels().map(|pixel| u32::from_be_bytes(pixel.0).rotate_right(8));
            (pixels.collect(), frame.delay().numer_denom_ms().0)
        };
        decoder.into_frames().map(Result::unwrap).map(view).collect()
    }

    #[test]
    fn a_run_lasts_as_long_as_the_game_did() {
        for fps in [7, 30, 60, 144] {
            let frames: Vec<_> = (0..3 * fps).map(|frame| painted(2, 2, |_| frame)).collect();
            let delays: Vec<_> = viewed(&frames, fps.into()).into_iter().map(|(_, delay)| delay).collect();
            assert!(delays.iter().all(|&delay| delay >= 20), "{delays:?}");
            assert!(delays.iter().sum::<u32>().abs_diff(3000) <= 20, "{delays:?}");
        }
    }

    #[test]
    fn few_colours_are_exact_and_still_frames_merge() {
        let dot = |place| painted(16, 17, move |at| if at == place { 0xFF0000 } else { at % 200 });
        let full = painted(16, 17, |at| if at % 256 == 7 { 7 } else { 1000 + at % 256 });
        let seen = viewed(&[dot(3), dot(3), dot(90), full.clone()], 10.0);
        let expected = [(dot(3), 200), (dot(90), 100), (full, 100)];
        assert_eq!(seen, expected.map(|(canvas, delay)| (canvas.pixels().to_vec(), delay)));
    }

    #[test]
    fn many_colours_come_close_and_leave_nothing_behind() {
        let rich = painted(64, 64, |at| (at % 64 * 4) << 16 | (at / 64 * 4) << 8);
        let plain = painted(64, 64, |at| rich.pixels()[at as usize % 64]);
        let seen = viewed(&[rich.clone(), plain.clone()], 10.0);
        let channels =
            |pixels: &[u32]| pixels.iter().flat_map(|pixel| pixel.to_be_bytes()).collect::<Vec<_>>();
        let errors =
            channels(&seen[0].0).into_iter().zip(channels(rich.pixels())).map(|(a, b)| a.abs_diff(b));
        assert!(errors.max().unwrap() < 40);
        assert_eq!(seen[1].0, plain.pixels());
    }

    #[test]
    fn a_frame_of_another_size_is_letterboxed() {
        let seen = viewed(&[Canvas::new(4, 2), painted(1, 1, |_| 5)], 10.0);
        assert_eq!(seen[1].0, [0, 5, 5, 0, 0, 5, 5, 0].map(|blue| 0xFF00_0000 | blue));
        assert_eq!(viewed(&[], 60.0), [(vec![u32::MAX], 20)]);
    }

    #[test]
    fn a_full_disk_is_reported() {
        let mut room = [0; 40];
        let mut writer = GifWriter::new(&mut room[..]);
        (0..9).for_each(|frame| writer.push(&painted(8, 8, |at| at + frame), 10.0));
        assert!(!writer.wants_frame());
        assert_eq!(writer.finish().unwrap_err().kind(), io::ErrorKind::WriteZero);
    }
}
