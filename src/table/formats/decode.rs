//! Bytes into text.

use crate::Error;
use crate::table::cells::bad_file;
use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use std::borrow::Cow;

const SAMPLE_BYTES: usize = 1 << 16;

/// The text, with `\n` for every kind of line end, and the name of its encoding.
pub fn decode<'a>(bytes: &'a [u8], label: Option<&str>) -> Result<(Cow<'a, str>, &'static str), Error> {
    let named = label.and_then(|label| Encoding::for_label(label.as_bytes()));
    let (mut text, encoding) = match bytes {
        [0xFF, 0xFE, 0, 0, rest @ ..] => (utf32(rest, u32::from_le_bytes), "UTF-32LE"),
        [0, 0, 0xFE, 0xFF, rest @ ..] => (utf32(rest, u32::from_be_bytes), "UTF-32BE"),
        _ => {
            let (encoding, mark) = Encoding::for_bom(bytes)
                .unwrap_or_else(|| (named.unwrap_or_else(|| guess_encoding(bytes)), 0));
            (encoding.decode_without_bom_handling(&bytes[mark..]).0, encoding.name())
        }
    };
    let is_binary = |byte: &u8| matches!(byte, 1..=8 | 14..=25);
    let sample = &text.as_bytes()[..text.len().min(SAMPLE_BYTES)];
    if sample.iter().filter(|byte| is_binary(byte)).count() * 50 > sample.len() {
        return Err(bad_file("this is neither text nor an xlsx workbook"));
    }
    if text.contains('\r') {
        text = with_plain_line_ends(&text).into();
    }
    Ok((text, encoding))
}

fn with_plain_line_ends(text: &str) -> String {
    // Python's csv module writes two carriage returns on Windows unless told otherwise.
    let lines = text.split("\r\r\n").flat_map(|part| part.split("\r\n")).flat_map(|part| part.split('\r'));
    let mut plain = String::with_capacity(text.len() + 1);
    plain.extend(lines.flat_map(|line| [line, "\n"]));
    plain.pop();
    plain
}

fn utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> Cow<'static, str> {
    let characters = bytes.as_chunks().0.iter().map(|&four| char::from_u32(unit(four)));
    characters.map(|character| character.unwrap_or(char::REPLACEMENT_CHARACTER)).collect()
}

fn guess_encoding(bytes: &[u8]) -> &'static Encoding {
    let sample = &bytes[..bytes.len().min(SAMPLE_BYTES)];
    // In UTF-16, every other byte of a digit or a separator is zero.
    let zeros_from = |start| sample.iter().skip(start).step_by(2).filter(|&&byte| byte == 0).count();
    for (encoding, high, low) in [(UTF_16LE, 1, 0), (UTF_16BE, 0, 1)] {
        if zeros_from(high) > sample.len() / 4 + zeros_from(low) {
            return encoding;
        }
    }
    let (mut accented, mut broken) = (0, 0);
    for chunk in bytes.utf8_chunks() {
        accented += chunk.valid().bytes().filter(|&byte| byte >= 0xC0).count();
        broken += chunk.invalid().len();
    }
    // A stray byte does not outweigh the rest of a UTF-8 file.
    if accented >= 2 * broken {
        return UTF_8;
    }
    // No-break spaces and currency signs among digits tell the detector nothing, and mislead it.
    if bytes.iter().all(|byte| matches!(byte, 0..=0x80 | 0xA0 | 0xA3)) {
        return WINDOWS_1252;
    }
    let start = bytes.iter().position(|byte| !byte.is_ascii()).unwrap_or(0).saturating_sub(16);
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(&bytes[start..bytes.len().min(start + SAMPLE_BYTES)], false);
    detector.guess(None, Utf8Detection::Deny)
}
