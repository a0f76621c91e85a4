//! Text into tokens, with Python's rules for lines and indentation.

use super::Place;
use super::arithmetic::{Kind, LARGEST_WHOLE, Number};
use crate::error::Error;

#[derive(Clone, Debug, PartialEq)]
pub enum Token {
    /// A name or a keyword.
    Word(String),
    Number(Number),
    Symbol(&'static str),
    /// A string, whose letters nothing needs.
    Text,
    Newline,
    Indent,
    Dedent,
    End,
}

/// The longer come first.
const SYMBOLS: [&str; 28] = [
    "**=", "//=", "**", "//", "<=", ">=", "==", "!=", "+=", "-=", "*=", "/=", "%=", "+", "-", "*", "/", "%",
    "@", "<", ">", "=", "(", ")", ",", ":", ".", ";",
];

const UNCLOSED_TEXT: &str = "this quotation mark is never closed";

fn hint_for(character: char) -> String {
    match character {
        '^' => "a power is written `**` in Python".into(),
        '[' | ']' => "there are no lists or indices here; work on whole vectors".into(),
        '{' | '}' => "Python marks a block by a `:` and indentation, not by braces".into(),
        '|' => "write `abs(a)` for a size, and `or` for a choice".into(),
        '²' | '³' => "a power is written as in `x**2`".into(),
        '&' | '!' | '~' => "write `and`, `or` and `not`".into(),
        '−' | '–' | '×' | '·' => format!("`{character}` is not Python; type `-` or `*`"),
        _ if character.is_whitespace() || character.is_control() => {
            format!("the invisible character U+{:04X} is not allowed; type a space", u32::from(character))
        }
        _ => format!("`{character}` is not allowed here"),
    }
}

/// Greek letters that Python leaves as they are.
fn is_letter(character: char) -> bool {
    character.is_ascii_alphabetic() || matches!(character, '_' | 'α'..='ω' | 'Α'..='Ρ' | 'Σ'..='Ω')
}

/// The number at the start of `rest`, and its length.
fn number(rest: &[char], place: Place) -> Result<(Token, usize), Error> {
    let is_part = |k: usize| {
        let is_sign = matches!(rest[k], '+' | '-') && matches!(rest[k - 1], 'e' | 'E');
        rest[k].is_ascii_digit() || is_letter(rest[k]) || rest[k] == '.' || is_sign
    };
    let length = (1..rest.len()).find(|&k| !is_part(k)).unwrap_or(rest.len());
    let text = String::from_iter(&rest[..length]);
    let is_digit = |k: usize| rest[..length].get(k).is_some_and(char::is_ascii_digit);
    let has_sound_groups = (1..length).all(|k| rest[k] != '_' || is_digit(k - 1) && is_digit(k + 1));
    let digits = text.replace('_', "");
    let Some(value) = digits.parse::<f64>().ok().filter(|_| has_sound_groups) else {
        return Err(place.mistake(format!("`{text}` is not a number; a product needs a `*`")));
    };
    let kind = if digits.bytes().all(|byte| byte.is_ascii_digit()) { Kind::Whole } else { Kind::Python };
    if kind == Kind::Whole && digits.starts_with('0') && value != 0.0 {
        return Err(place.mistake("a whole number cannot start with 0"));
    }
    if kind == Kind::Whole && value > LARGEST_WHOLE {
        return Err(place.mistake("this whole number is too large; write it with a decimal point"));
    }
    Ok((Token::Number(Number { value, kind }), length))
}

#[derive(Default)]
struct Lexer {
    tokens: Vec<(Token, Place)>,
    /// The indents of the blocks that are open.
    indents: Vec<String>,
    brackets: Vec<Place>,
    /// The last line ended in a backslash.
    is_continued: bool,
    /// The quotes of a string that runs over lines, and where it began.
    open_text: Option<(Vec<char>, Place)>,
    /// How many brackets are open round a `print(`, whose arguments may hold any sign.
    open_at_print: Option<usize>,
}

impl Lexer {
    fn indent_to(&mut self, indent: &str, place: Place) -> Result<(), Error> {
        let current = |indents: &[String]| indents.last().cloned().unwrap_or_default();
        if indent.len() > current(&self.indents).len() && indent.starts_with(&current(&self.indents)) {
            self.indents.push(indent.into());
            self.tokens.push((Token::Indent, place));
        }
        while current(&self.indents) != indent {
            let mismatch = "this line's indentation matches no line above it; are tabs and spaces mixed?";
            self.indents.pop().ok_or_else(|| place.mistake(mismatch))?;
            self.tokens.push((Token::Dedent, place));
        }
        Ok(())
    }

    fn read_line(&mut self, line: usize, text: &[char]) -> Result<(), Error> {
        let at = |index: usize| Place { line, column: index + 1 };
        let mut index = text.iter().take_while(|character| matches!(character, ' ' | '\t')).count();
        // After a backslash alone at the margin, Python takes the indentation of the next line.
        let is_blank = matches!(text.get(index), None | Some('#')) || text == ['\\'];
        if self.open_text.is_some() {
            index = self.rest_of_text(text, 0)?;
        } else if !std::mem::take(&mut self.is_continued) && self.brackets.is_empty() {
            if is_blank {
                return Ok(());
            }
            self.indent_to(&String::from_iter(&text[..index]), at(index))?;
        }
        while let Some(&first) = text.get(index).filter(|&&first| first != '#') {
            let (rest, place) = (&text[index..], at(index));
            let (token, length) = match first {
                ' ' | '\t' => {
                    index += 1;
                    continue;
                }
                '\\' if rest.len() == 1 => {
                    self.is_continued = true;
                    return Ok(());
                }
                '"' | '\'' => {
                    let quotes = if rest.starts_with(&[first; 3]) { 3 } else { 1 };
                    self.open_text = Some((vec![first; quotes], place));
                    (Token::Text, self.rest_of_text(rest, quotes)?)
                }
                // As in r"…" and f"…".
                'r' | 'f' if matches!(rest.get(1), Some('"' | '\'')) => {
                    index += 1;
                    continue;
                }
                _ if self.open_at_print.is_some() && !matches!(first, '(' | ')') => {
                    index += 1;
                    continue;
                }
                _ if rest[usize::from(first == '.')..].first().is_some_and(char::is_ascii_digit) => {
                    number(rest, place)?
                }
                _ if is_letter(first) => {
                    let length =
                        rest.iter().take_while(|&&next| is_letter(next) || next.is_ascii_digit()).count();
                    (Token::Word(String::from_iter(&rest[..length])), length)
                }
                _ => self.symbol(rest, place)?,
            };
            self.tokens.push((token, place));
            index += length;
        }
        if self.brackets.is_empty() && self.open_text.is_none() {
            self.tokens.push((Token::Newline, at(index)));
        }
        Ok(())
    }

    /// Where in this line the open string ends, looking from `index` on.
    fn rest_of_text(&mut self, line: &[char], mut index: usize) -> Result<usize, Error> {
        let Some((quotes, place)) = self.open_text.take() else { return Ok(index) };
        while index < line.len() {
            if line[index..].starts_with(&quotes) {
                return Ok(index + quotes.len());
            }
            index += if line[index] == '\\' { 2 } else { 1 };
        }
        if quotes.len() == 1 {
            return Err(place.mistake(UNCLOSED_TEXT));
        }
        self.open_text = Some((quotes, place));
        Ok(line.len())
    }

    fn symbol(&mut self, rest: &[char], place: Place) -> Result<(Token, usize), Error> {
        let is_next = |symbol: &&str| symbol.chars().eq(rest.iter().copied().take(symbol.len()));
        let symbol = SYMBOLS.into_iter().find(is_next).ok_or_else(|| place.mistake(hint_for(rest[0])))?;
        if symbol == "(" {
            if matches!(self.tokens.last(), Some((Token::Word(word), _)) if word == "print") {
                self.open_at_print.get_or_insert(self.brackets.len());
            }
            self.brackets.push(place);
        } else if symbol == ")" {
            self.brackets.pop().ok_or_else(|| place.mistake("this `)` has no `(` before it"))?;
            self.open_at_print.take_if(|&mut open| open == self.brackets.len());
        }
        Ok((Token::Symbol(symbol), symbol.len()))
    }
}

/// The last is `End`.
pub fn tokens(code: &str) -> Result<Vec<(Token, Place)>, Error> {
    let code = code.trim_start_matches('\u{feff}').replace("\r\n", "\n").replace('\r', "\n");
    let mut lexer = Lexer::default();
    for (index, line) in code.split('\n').enumerate() {
        lexer.read_line(index + 1, &Vec::from_iter(line.chars()))?;
    }
    if let Some((_, place)) = lexer.open_text {
        return Err(place.mistake(UNCLOSED_TEXT));
    }
    if let Some(place) = lexer.brackets.last() {
        return Err(place.mistake("this `(` is never closed"));
    }
    let end = lexer.tokens.last().map_or(Place { line: 1, column: 1 }, |&(_, place)| place);
    lexer.indent_to("", end)?;
    lexer.tokens.push((Token::End, end));
    Ok(lexer.tokens)
}
