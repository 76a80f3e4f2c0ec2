use encoding_rs::{
    BIG5, EUC_KR, GBK, KOI8_U, SHIFT_JIS, WINDOWS_1250, WINDOWS_1251, WINDOWS_1252, WINDOWS_1253,
    WINDOWS_1254,
};

use super::*;

const TEXT: &str = "int café;\n// €\n";

fn utf_16(text: &str) -> [Vec<u8>; 2] {
    [u16::to_le_bytes, u16::to_be_bytes].map(|order| text.encode_utf16().flat_map(order).collect())
}

fn in_code(words: &str) -> String {
    format!("object main {{\n    event create {{ std::print::s(\"{words}\"); }}\n}}\n")
}

#[test]
fn every_encoding_and_line_end_reads_the_same() {
    for saved in [TEXT.to_owned(), TEXT.replace('\n', "\r\n"), TEXT.replace('\n', "\r")] {
        assert_eq!(decode(&WINDOWS_1252.encode(&saved).0).unwrap(), TEXT);
        for marked in [saved.clone(), format!("\u{FEFF}{saved}")] {
            let [little, big] = utf_16(&marked);
            for bytes in [marked.as_bytes(), &little, &big] {
                assert_eq!(decode(bytes).unwrap(), TEXT);
            }
        }
        for order in [u32::to_le_bytes, u32::to_be_bytes] {
            let wide: Vec<u8> = format!("\u{FEFF}{saved}").chars().map(u32::from).flat_map(order).collect();
            assert_eq!(decode(&wide).unwrap(), TEXT);
        }
    }
}

#[test]
fn unmarked_utf_16_is_known_in_any_script() {
    for text in ["ab\ncd", "Здравствуйте, путешественник\n", "勇者は旅に出た。\n村には誰もいない。\n"]
    {
        for bytes in utf_16(text) {
            assert_eq!((decode(&bytes).as_deref(), as_utf_8(&bytes)), (Ok(text), None));
        }
    }
    for text in ["one\0two\0three\0", "a\0b", "\0\0\0\0", "the end of a line \0"] {
        assert_eq!(as_utf_8(text.as_bytes()), Some(text));
    }
}

#[test]
fn stray_bytes_in_utf_8_spoil_nothing() {
    for own in ["Café", "Łódź", "Привет", "你好", "★", "\u{FEFF}"] {
        for pasted in ["it’s", "“déjà vu” – ação"] {
            let bytes = [format!("{own}\n").as_bytes(), &WINDOWS_1252.encode(pasted).0].concat();
            let expected = format!("{}\n{pasted}", own.trim_start_matches('\u{FEFF}'));
            assert_eq!(decode_with_guess(&bytes), Ok((expected, None)));
        }
    }
}

#[test]
fn western_text_stays_western_however_short() {
    let samples = "é|ñ|£5|½|it’s|¿Qué?|è così|„Fuß“|“CAFÉ”|«\u{A0}été\u{A0}»|ÄÖÜäöüß|àéèùç|Þórður|smørbrød|ações|\
                   20 m³|90°|———|© Zoë™|2\u{A0}×\u{A0}3|Œuvre|hyvää yötä|1º|µs|¤|Ångström";
    for text in samples.split('|').flat_map(|words| [words.to_owned(), in_code(words)]) {
        assert_eq!(decode(&WINDOWS_1252.encode(&text).0), Ok(text));
    }
}

#[test]
fn other_code_pages_are_detected() {
    for (encoding, words) in [
        (WINDOWS_1251, "Привет, мир"),
        (KOI8_U, "Нажмите пробел, чтобы начать"),
        (WINDOWS_1253, "Το παιχνίδι τελείωσε"),
        (WINDOWS_1250, "Wciśnij spację, żeby zacząć grę"),
        (WINDOWS_1254, "Çıkış için bir tuşa basın"),
        (GBK, "游戏结束，请按空格键"),
        (BIG5, "遊戲結束，請按空白鍵"),
        (SHIFT_JIS, "ゲームオーバー"),
        (EUC_KR, "게임이 끝났습니다"),
    ] {
        let text = in_code(words);
        assert_eq!(
            decode_with_guess(&encoding.encode(&text).0),
            Ok((text.clone(), Some(Guess(encoding.name()))))
        );
        let long = text.repeat(20);
        assert_eq!(decode_with_guess(&encoding.encode(&long).0), Ok((long.clone(), None)));
    }
}

#[test]
fn a_picture_is_not_text() {
    assert_eq!(decode(b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\0\0"), Err(DecodeError::NotText));
}
