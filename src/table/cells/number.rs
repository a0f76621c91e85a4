//! Numbers as people and programs spell them.

#[derive(Clone, Copy, Debug, PartialEq, serde::Deserialize)]
#[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
pub enum DecimalMark {
    Point,
    Comma,
}

const CURRENCIES: [char; 7] = ['$', '€', '£', '¥', '₹', '₩', '₽'];
/// Longer text is prose, and not worth the work.
const LONGEST: usize = 400;

/// A number, possibly infinite, and the unit or currency written beside it.
pub fn parse_with_unit(text: &str, mark: DecimalMark) -> Option<(f64, &str)> {
    if let Some(value) = parse(text, mark) {
        return Some((value, ""));
    }
    if text.len() > LONGEST {
        return None;
    }
    if let Some((digits, flag)) = split_flag(text)
        && let Some(value) = parse(digits, mark)
    {
        return Some((value, flag));
    }
    if let Some((at, sign)) = text.match_indices(CURRENCIES).next() {
        return Some((
            parse(format!("{}{}", &text[..at], text[at + sign.len()..].trim()).trim(), mark)?,
            sign,
        ));
    }
    let unit_start = text.find(|c: char| c.is_alphabetic() || "%‰°℃".contains(c))?;
    let (digits, unit) = text.split_at(unit_start);
    let is_unit = unit.chars().count() <= 8 && !unit.contains(|c: char| c.is_ascii_digit() || c == ' ');
    is_unit.then_some((parse(digits.trim_end(), mark)?, unit))
}

/// Cuts off a statistical office's note on a value: `4.5 p` for provisional, `4.5 (e)`, `4.5[r]` or `4.5*`.
pub fn split_flag(text: &str) -> Option<(&str, &str)> {
    const LETTERS: &str = "bcdefnprsuz";
    let start = match text.chars().next_back()? {
        ')' | ']' => text.rfind(['(', '[']).filter(|&open| (3..=5).contains(&(text.len() - open)))?,
        '*' | '†' | '‡' => text.trim_end_matches(['*', '†', '‡']).len(),
        _ => text.rfind(' ').filter(|&space| text.len() - space <= 4)? + 1,
    };
    let (digits, flag) = text.split_at(start);
    let is_flag = flag.chars().all(|letter| "()[]*†‡".contains(letter) || LETTERS.contains(letter));
    is_flag.then_some((digits.trim_end(), flag))
}

/// The value under either decimal mark, for decisions made before the mark is known.
pub fn parse_loosely(text: &str) -> Option<f64> {
    let under = |mark| parse_with_unit(text, mark).map(|(value, _)| value);
    under(DecimalMark::Point).or_else(|| under(DecimalMark::Comma))
}

fn parse(text: &str, mark: DecimalMark) -> Option<f64> {
    if let Some(value) = parse_plain(text, mark) {
        return (!value.is_nan()).then_some(value);
    }
    if text.len() > LONGEST || text.starts_with(char::is_alphabetic) {
        return None;
    }
    let plain: String = text.chars().map(|character| plain_character(character, mark)).collect();
    // Accountants write -5 as (5) or 5-.
    let negated = (plain.strip_prefix('(').and_then(|rest| rest.strip_suffix(')')))
        .or_else(|| plain.strip_suffix('-'))
        .or_else(|| plain.strip_prefix('-'));
    let unsigned = negated.unwrap_or_else(|| plain.strip_prefix('+').unwrap_or(&plain)).trim_matches(' ');
    if !unsigned.starts_with(|c: char| c.is_ascii_digit() || c == '.') {
        return None;
    }
    let (whole, rest) = unsigned.split_at(unsigned.find(['.', 'e', 'E']).unwrap_or(unsigned.len()));
    let magnitude: f64 = if whole.contains([',', ' ']) {
        is_grouped(whole).then(|| whole.replace([',', ' '], "") + rest)?.parse().ok()?
    } else if rest.contains("D+") || rest.contains("D-") {
        // Fortran's exponent of double precision.
        unsigned.replace('D', "e").parse().ok()?
    } else {
        unsigned.parse().ok()?
    };
    Some(if negated.is_some() { -magnitude } else { magnitude })
}

/// Nearly every cell is spelled as Rust spells it, but for the mark, and is read here without allocating.
fn parse_plain(text: &str, mark: DecimalMark) -> Option<f64> {
    if mark == DecimalMark::Point {
        return text.parse().ok();
    }
    let mut buffer = [0; 32];
    let swapped = buffer.get_mut(..text.len())?;
    for (slot, byte) in swapped.iter_mut().zip(text.bytes()) {
        *slot = match byte {
            b',' => b'.',
            b'.' => return None,
            other => other,
        };
    }
    str::from_utf8(swapped).ok()?.parse().ok()
}

/// The ASCII twin of a full-width character.
pub fn narrow(character: char) -> char {
    match character {
        '\u{FF01}'..='\u{FF5E}' => char::from((u32::from(character) - 0xFEE0) as u8),
        other => other,
    }
}

/// Maps to ASCII, with a point for the decimal mark and a comma or a space between thousands.
fn plain_character(character: char, mark: DecimalMark) -> char {
    match narrow(character) {
        '.' if mark == DecimalMark::Comma => ',',
        ',' if mark == DecimalMark::Comma => '.',
        '−' | '–' => '-',
        '\'' | '’' | '\u{A0}' | '\u{2009}' | '\u{202F}' => ' ',
        other => other,
    }
}

/// Whether the digits come in threes, or as in India in twos before a last three.
fn is_grouped(whole: &str) -> bool {
    let lengths: Vec<usize> = whole.split([',', ' ']).map(str::len).collect();
    let [1..=3, middle @ .., 3] = &lengths[..] else { return false };
    !whole.starts_with('0') && [2, 3].iter().any(|size| middle.iter().all(|length| length == size))
}
