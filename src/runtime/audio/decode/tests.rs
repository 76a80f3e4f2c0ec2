use std::f64::consts::TAU;

use super::*;
use crate::runtime::audio::Clip;
use crate::runtime::audio::testing::{FLAC, MP3, OGG, decoded, hertz_at, peak, wav};

/// A quarter of a second of 440 Hz at 44,100 Hz, with an encoder's note of its delay and padding.
const GAPLESS: &[u8] = include_bytes!("../fixtures/gapless.mp3");

fn open(pieces: &[&[u8]]) -> Clip {
    Clip::open(pieces.concat()).unwrap()
}

fn id3_tag(contents: &[u8]) -> Vec<u8> {
    let size = [21, 14, 7, 0].map(|shift| (contents.len() >> shift & 0x7F) as u8);
    [b"ID3\x03\0\0", &size[..], contents].concat()
}

/// The amplitude of one frequency on the left.
fn strength(samples: &[Stereo], hertz: f64, rate: f64) -> f64 {
    let sum = |wave: fn(f64) -> f64| -> f64 {
        (0..)
            .zip(samples)
            .map(|(at, sample)| f64::from(sample[0]) * wave(TAU * hertz * f64::from(at) / rate))
            .sum()
    };
    sum(f64::sin).hypot(sum(f64::cos)) * 2.0 / samples.len() as f64 / 32768.0
}

#[test]
fn an_mp3_that_does_not_state_its_length_plays_to_its_end() {
    let clip = open(&[include_bytes!("../fixtures/uncounted.mp3")]);
    let samples = decoded(&clip);
    assert_eq!((clip.duration(), samples.len()), (1.584, 25_344));
    assert!((strength(&samples[24_000..24_800], 440.0, 16_000.0) - 0.5).abs() < 0.05);
}

#[test]
fn tags_of_any_size_and_junk_are_not_sound() {
    let plain = decoded(&open(&[GAPLESS]));
    assert_eq!(plain.len(), 11_025);
    // The art holds what would pass for sound.
    let art = id3_tag(&[MP3, OGG, &vec![0xFF; 2 << 20]].concat());
    let old_tag = [&b"TAG"[..], &[b' '; 125]].concat();
    for pieces in [[&art, GAPLESS, &old_tag], [&[0; 700], GAPLESS, &art], [b"junk", GAPLESS, b"more junk"]] {
        assert!(decoded(&open(&pieces)) == plain);
    }
    assert!(decoded(&open(&[&art, FLAC])) == decoded(&open(&[FLAC])));
}

#[test]
fn joined_files_play_one_after_another() {
    let wave = wav(2, 16, 22_050, 999, |index, channel| f64::from(index + u32::from(channel)) / 2000.0);
    let same_rate: [&[&[u8]]; 6] = [
        &[OGG, OGG, OGG],
        &[GAPLESS, GAPLESS],
        &[FLAC, FLAC],
        &[&wave, &wave],
        &[MP3, OGG, &wave, FLAC],
        &[OGG, MP3],
    ];
    for (index, pieces) in same_rate.into_iter().enumerate() {
        let apart: Vec<Stereo> = pieces.iter().flat_map(|piece| decoded(&open(&[piece]))).collect();
        let clip = open(pieces);
        assert_eq!((clip.duration(), clip.lost_end()), (apart.len() as f64 / clip.rate(), None), "{index}");
        assert!(decoded(&clip) == apart, "{index}");
    }
}

#[test]
fn joined_files_of_other_rates_and_channels_keep_their_pitch_and_length() {
    for pieces in [[OGG, include_bytes!("../fixtures/chord-6.ogg")], [MP3, GAPLESS]] {
        let [slow, fast] = pieces.map(|piece| decoded(&open(&[piece])));
        let samples = decoded(&open(&pieces));
        let (first, second) = samples.split_at(2 * slow.len());
        assert!((strength(&first[4000..8410], 440.0, 44_100.0) - 0.5).abs() < 0.05);
        assert!(second == fast);
    }
}

#[test]
fn a_joined_part_that_cannot_be_played_is_told_of() {
    let clip = open(&[OGG, &OGG[..100]]);
    assert_eq!((clip.duration(), clip.lost_end()), (open(&[OGG]).duration(), Some(ClipError::Damaged)));
}

#[test]
fn surround_vorbis_keeps_each_channel_apart() {
    // In the order of the files, the channels hold 440, 500, 750, 1000, 1250 and 1500 Hz.
    let files: [(&[u8], [f64; 6]); 2] = [
        (include_bytes!("../fixtures/chord-3.ogg"), [1.0, 0.7, 0.0, 0.0, 0.0, 0.0]),
        (include_bytes!("../fixtures/chord-6.ogg"), [1.0, 0.7, 0.0, 1.0, 0.0, 0.0]),
    ];
    for (file, shares) in files {
        let samples = decoded(&open(&[file]));
        let heard = [440.0, 500.0, 750.0, 1000.0, 1250.0, 1500.0]
            .map(|hz| strength(&samples[3000..7410], hz, 44_100.0));
        let is_right = heard.iter().zip(shares).all(|(level, share)| (level / heard[0] - share).abs() < 0.08);
        assert!(is_right && heard[0] > 0.13, "{heard:?}");
    }
}

#[test]
fn adpcm_plays_for_as_long_as_was_recorded() {
    for file in [&include_bytes!("../fixtures/ms-adpcm.wav")[..], include_bytes!("../fixtures/ima-adpcm.wav")]
    {
        let samples = decoded(&open(&[file]));
        assert_eq!(samples.len(), 800);
        assert!(
            (hertz_at(&samples, 8000) - 440.0).abs() <= 10.0 && (peak(&samples[100..]) - 0.5).abs() < 0.05
        );
    }
}

/// A mono WAV at 8000 Hz.
fn wave_with(sizes: [u32; 2], tag: u16, bits: u16, extra: &[u8], data: &[u8]) -> Vec<u8> {
    let format = [tag, 1, 8000, 0, 0, 0, bits / 8, bits].map(u16::to_le_bytes).concat();
    let [whole, sound] = sizes.map(u32::to_le_bytes);
    [b"RIFF", &whole[..], b"WAVEfmt \x10\0\0\0", &format, extra, b"data", &sound, data].concat()
}

#[test]
fn a_wav_plays_whatever_its_sizes_say() {
    let data = 1000i16.to_le_bytes().repeat(50);
    for sizes in [[136, 100], [100, 100], [0, 0], [36, 0], [u32::MAX; 2], [0x7FFF_FFFF; 2]] {
        for extra in [&b""[..], b"note\x03\0\0\0abc\0", b"note\x03\0\0\0abc", b"LIST\x06\0\0\0INFO??"] {
            let samples = decoded(&open(&[&wave_with(sizes, 1, 16, extra, &data)]));
            assert_eq!(samples, [[1000; 2]; 50], "{sizes:?} {extra:?}");
        }
    }
    let followed = wave_with([0, 100], 1, 16, b"", &[&data[..], b"LIST\x04\0\0\0INFO"].concat());
    assert_eq!(decoded(&open(&[&followed])).len(), 50);
}

#[test]
fn a_wav_may_hold_other_codings() {
    let holding = |tag, bits, data: &[u8]| Clip::open(wave_with([u32::MAX; 2], tag, bits, b"", data));
    assert_eq!(decoded(&holding(7, 8, &[0x80, 0xFF, 0]).unwrap()), [[32_124; 2], [0; 2], [-32_124; 2]]);
    assert_eq!(decoded(&holding(3, 32, &0.25f32.to_le_bytes()).unwrap()), [[8192; 2]]);
    assert!(decoded(&holding(0x55, 0, GAPLESS).unwrap()) == decoded(&open(&[GAPLESS])));
    assert_eq!(holding(0x31, 0, &[0; 65]).unwrap_err(), ClipError::Unsupported("GSM sound inside a WAV"));
}
