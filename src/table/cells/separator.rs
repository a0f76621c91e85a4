//! Which character separates the fields of a text.

use super::lines::{commonest, is_decoration};
use super::number::parse_loosely;

#[derive(Clone, Copy, Debug, PartialEq, serde::Deserialize)]
#[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
pub enum Separator {
    Comma,
    Bar,
    Semicolon,
    Tab,
    /// Any run of spaces and tabs.
    Spaces,
}

/// Among equally good ones the last wins, since text holds it least often by chance.
const DELIMITERS: [Separator; 4] = [Separator::Comma, Separator::Bar, Separator::Semicolon, Separator::Tab];
const SAMPLE_LINES: usize = 300;
const SAMPLE_FIELDS: usize = 1000;

/// How well a separator explains a sample.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Fit {
    bytes_in_numbers: usize,
    lines_of_one_width: usize,
}

impl Separator {
    pub fn detect(text: &str) -> Self {
        if let Some(declared) = text.lines().next().and_then(Self::declared_by) {
            return declared;
        }
        let lines = || text.lines().map(start_of).filter(|line| !is_decoration(line));
        let mut sample: Vec<&str> = lines().filter(|line| !is_comment(line)).take(SAMPLE_LINES).collect();
        if sample.len() < 2 {
            sample = lines().take(SAMPLE_LINES).collect();
        }
        let fits = DELIMITERS.into_iter().filter_map(|delimiter| Some((delimiter.fit(&sample)?, delimiter)));
        let Some((best, delimiter)) = fits.max_by_key(|&(fit, _)| fit) else { return Self::Spaces };
        // Spaces also occur within fields, so they have to do clearly better.
        let spaces_win = Self::Spaces.fit(&sample).is_some_and(|spaces| {
            let more_regular = spaces.lines_of_one_width > best.lines_of_one_width;
            spaces.bytes_in_numbers > 2 * best.bytes_in_numbers
                || (more_regular && spaces.bytes_in_numbers >= best.bytes_in_numbers)
        });
        if spaces_win { Self::Spaces } else { delimiter }
    }

    /// Excel's first line `sep=;`.
    pub fn declared_by(line: &str) -> Option<Self> {
        let declared = line.trim_matches('"').strip_prefix("sep=")?.bytes().next()?;
        DELIMITERS.into_iter().find(|delimiter| delimiter.byte() == declared)
    }

    pub fn byte(self) -> u8 {
        match self {
            Self::Comma => b',',
            Self::Bar => b'|',
            Self::Semicolon => b';',
            Self::Tab => b'\t',
            Self::Spaces => b' ',
        }
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Comma => "commas",
            Self::Bar => "bars",
            Self::Semicolon => "semicolons",
            Self::Tab => "tabs",
            Self::Spaces => "spaces",
        }
    }

    /// The fields of one line, without their outer quotes.
    pub fn fields(self, line: &str) -> impl Iterator<Item = &str> {
        let (mut quoted, mut previous, mut was_escaped) = (false, ' ', false);
        let separates = move |character: char| {
            // Before a delimiter, \" is more likely the end of a Windows path.
            quoted &= !(was_escaped && self != Self::Spaces && character == char::from(self.byte()));
            was_escaped = character == '"' && previous == '\\';
            quoted ^= character == '"' && !was_escaped;
            previous = character;
            !quoted
                && (character == char::from(self.byte())
                    || (self == Self::Spaces && character.is_whitespace()))
        };
        line.split(separates).filter(move |field| self != Self::Spaces || !field.is_empty()).map(|field| {
            let field = field.trim();
            without_single_quotes(
                field.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')).unwrap_or(field),
            )
        })
    }

    fn fit(self, sample: &[&str]) -> Option<Fit> {
        let fields = |line| self.fields(line).take(SAMPLE_FIELDS);
        let (width, lines_of_one_width) = commonest(sample.iter().map(|line| fields(line).count()));
        let numbers =
            sample.iter().flat_map(|line| fields(line)).filter(|field| parse_loosely(field).is_some());
        // A long preamble may outnumber the rows of a short table.
        let splits_the_end = sample.iter().rev().take(2).all(|line| fields(line).count() > 1);
        (width > 1 || splits_the_end)
            .then(|| Fit { bytes_in_numbers: numbers.map(str::len).sum(), lines_of_one_width })
    }
}

/// A line may be the whole file, and its start tells as much.
fn start_of(line: &str) -> &str {
    const SAMPLE_BYTES: usize = 100 * SAMPLE_FIELDS;
    (SAMPLE_BYTES..SAMPLE_BYTES + 4).find_map(|end| line.get(..end)).unwrap_or(line)
}

/// Weka and Python put single quotes round a value, and `="007"` keeps a spreadsheet from changing one.
pub fn without_single_quotes(field: &str) -> &str {
    let within = |open: &str, close: char| field.trim().strip_prefix(open)?.strip_suffix(close);
    within("'", '\'').or_else(|| within("=\"", '"')).unwrap_or(field)
}

/// What follows the comment sign of a line or of its first cell.
pub fn comment_text(text: &str) -> Option<&str> {
    ["#", "%", "//"].iter().find_map(|sign| text.trim_start().strip_prefix(sign)).map(str::trim_start)
}

pub fn is_comment(text: &str) -> bool {
    comment_text(text).is_some()
}
