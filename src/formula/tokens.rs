//! A formula's text into tokens.

use super::head::{Definition, definition};
use super::vocabulary::{self, LIBRARIES, Meaning, NAME_HOLDERS, SIGNS};
use super::{Span, excerpt, mistake};
use crate::error::Error;
use std::cmp::Reverse;

#[derive(Clone)]
pub struct Token {
    pub meaning: Meaning,
    pub span: Span,
}

/// Each beside its plain form.
const SUPERSCRIPTS: [&str; 2] = ["⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ˣʸ", "0123456789+-()xy"];
const SUBSCRIPTS: [&str; 2] = ["₀₁₂₃₄₅₆₇₈₉", "0123456789"];

fn lowered([raised, plain]: [&str; 2], character: char) -> Option<char> {
    plain.chars().nth(raised.chars().position(|other| other == character)?)
}

struct Lexer<'a> {
    text: &'a [char],
    variables: &'a [String; 2],
    at: usize,
    tokens: Vec<Token>,
}

impl<'a> Lexer<'a> {
    fn read(text: &'a [char], variables: &'a [String; 2], from: usize) -> Result<Vec<Token>, Error> {
        let mut lexer = Self { text, variables, at: from, tokens: Vec::new() };
        while let Some(&first) = text.get(lexer.at) {
            match first {
                ' ' | '$' | '&' | '~' if !lexer.sees("&&") => lexer.at += 1,
                '\\' => lexer.command()?,
                _ if lexer.has_digit(usize::from(first == '.')) => lexer.number(),
                _ if lowered(SUPERSCRIPTS, first).is_some() => lexer.script(SUPERSCRIPTS, "^")?,
                _ if lowered(SUBSCRIPTS, first).is_some() => lexer.script(SUBSCRIPTS, "_")?,
                _ => match SIGNS.into_iter().find(|(sign, _)| lexer.sees(sign)) {
                    Some((sign, meaning)) => lexer.take(meaning, sign.chars().count()),
                    None if first.is_alphabetic() => lexer.word()?,
                    None => return Err(lexer.unknown(lexer.at..lexer.at + 1)),
                },
            }
        }
        Ok(lexer.tokens)
    }

    fn rest(&self) -> &'a [char] {
        &self.text[self.at..]
    }

    /// In either case.
    fn sees(&self, wanted: &str) -> bool {
        let next = self.rest().iter().flat_map(|character| character.to_lowercase());
        wanted.chars().eq(next.take(wanted.chars().count()))
    }

    fn has_digit(&self, ahead: usize) -> bool {
        self.rest().get(ahead).is_some_and(char::is_ascii_digit)
    }

    fn take(&mut self, meaning: Meaning, length: usize) {
        self.tokens.push(Token { meaning, span: self.at..self.at + length });
        self.at += length;
    }

    fn letters(&self, ahead: usize) -> String {
        let is_letter = |&&letter: &&char| {
            letter.is_alphabetic() && letter != 'π' && lowered(SUPERSCRIPTS, letter).is_none()
        };
        self.rest().iter().skip(ahead).take_while(is_letter).collect()
    }

    /// In `2e-3` the e is part of the number, and in `2e^x` it is not.
    fn number(&mut self) {
        let is_at =
            |ahead: usize, any_of: &str| self.rest().get(ahead).is_some_and(|&next| any_of.contains(next));
        let after_digits = |from: usize| {
            let is_part = |k: usize| self.has_digit(k) || k > from && is_at(k, "_") && self.has_digit(k + 1);
            (from..).find(|&k| !is_part(k)).unwrap_or(from)
        };
        let whole = after_digits(0);
        let mantissa = if is_at(whole, ".") { after_digits(whole + 1) } else { whole };
        let exponent = mantissa + 1 + usize::from(is_at(mantissa + 1, "+-"));
        let length =
            if is_at(mantissa, "eE") && self.has_digit(exponent) { after_digits(exponent) } else { mantissa };
        let digits = String::from_iter(&self.rest()[..length]).replace('_', "");
        self.take(Meaning::Number(digits.parse().unwrap_or(f64::NAN)), length);
    }

    /// `x²⁺ʸ` is read as `x^{2+y}`.
    fn script(&mut self, script: [&str; 2], symbol: &'static str) -> Result<(), Error> {
        let plain = self.rest().iter().map_while(|&character| lowered(script, character));
        let text = Vec::from_iter(self.text[..self.at].iter().copied().chain(plain));
        self.take(Meaning::Symbol(symbol), 0);
        self.take(Meaning::Open('{'), 0);
        self.tokens.extend(Lexer::read(&text, self.variables, self.at)?);
        self.at = text.len();
        self.take(Meaning::Close('{'), 0);
        Ok(())
    }

    /// It may be several names in a row, as `xy` and `xsin` are.
    fn word(&mut self) -> Result<(), Error> {
        let word = self.letters(0);
        let span = self.at..self.at + word.chars().count();
        if LIBRARIES.contains(&&*word) && self.text.get(span.end) == Some(&'.') {
            self.at = span.end + 1;
        } else if let Some(meaning) = vocabulary::keyword(&word) {
            self.take(meaning, span.len());
        }
        while self.at < span.end {
            let variables = self.variables.iter().zip(0..).map(|(name, j)| (&**name, Meaning::Variable(j)));
            let names = Vec::from_iter(vocabulary::names());
            let fitting = variables.chain(names);
            let longest =
                fitting.filter(|(name, _)| self.sees(name)).min_by_key(|(name, _)| Reverse(name.len()));
            // `sine` is a slip, and not the sine of e.
            let is_in_function = self.at > span.start
                && matches!(self.tokens.last(), Some(Token { meaning: Meaning::Function(_), .. }));
            match longest {
                Some(("x", meaning)) => self.x_with_any_index(meaning),
                Some((name, meaning)) if !(is_in_function && name == "e") => {
                    self.take(meaning, name.chars().count())
                }
                _ => return Err(self.unknown(span)),
            }
        }
        Ok(())
    }

    fn x_with_any_index(&mut self, plain: Meaning) {
        let is_digit_alone =
            |ahead: usize| !self.has_digit(ahead + 1) && self.rest().get(ahead + 1) != Some(&'.');
        let (digit, length) = match self.rest()[1..] {
            ['_', '{', digit, '}', ..] => (Some(digit), 5),
            ['[', digit, ']', ..] | ['(', digit, ')', ..] => (Some(digit), 4),
            ['_', digit, ..] => (Some(digit), 3),
            [digit, ..] if is_digit_alone(1) || self.rest().get(3) == Some(&'^') => {
                (lowered(SUBSCRIPTS, digit).or(Some(digit)), 2)
            }
            _ => (None, 1),
        };
        match digit.and_then(|digit| digit.to_digit(10)) {
            Some(index) => self.take(Meaning::Indexed(index), length),
            None => self.take(plain, 1),
        }
    }

    fn command(&mut self) -> Result<(), Error> {
        let letters = Some(self.letters(1)).filter(|letters| !letters.is_empty());
        let name = letters.unwrap_or_else(|| self.rest().iter().skip(1).take(1).collect());
        let length = 1 + name.chars().count();
        let argument = self.rest()[length..]
            .strip_prefix(&['{'])
            .and_then(|inner| inner.iter().position(|&next| next == '}'));
        match (&*name, argument) {
            ("left" | "right", _) if self.rest().get(length) == Some(&'|') => {
                self.take(if name == "left" { Meaning::Open('|') } else { Meaning::Close('|') }, length + 1);
            }
            ("begin" | "end", Some(_)) if self.letters(length + 1) == "cases" => {
                return Err(self.unknown(self.at + length + 1..self.at + length + 6));
            }
            ("begin" | "end", Some(inner)) => self.at += length + inner + 2,
            (holder, Some(inner)) if NAME_HOLDERS.contains(&holder) => {
                let (from, end) = (self.at + length + 1, self.at + length + 1 + inner);
                self.tokens.extend(Lexer::read(&self.text[..end], self.variables, from)?);
                self.at = end + 1;
            }
            _ if vocabulary::is_layout(&name) => self.at += length,
            _ if self.variables.contains(&name)
                || vocabulary::names().any(|(known, _)| known == name) && name != "sqrt" =>
            {
                self.at += 1;
            }
            _ => {
                self.take(
                    vocabulary::command(&name).ok_or_else(|| self.unknown(self.at..self.at + length))?,
                    length,
                );
                // `\frac12` is a half.
                for _ in (0..2).filter(|_| name.ends_with("frac")) {
                    self.at += self.rest().iter().take_while(|&&next| next == ' ').count();
                    if let Some(digit) = self.rest().first().and_then(|digit| digit.to_digit(10)) {
                        self.take(Meaning::Number(digit.into()), 1);
                    }
                }
            }
        }
        Ok(())
    }

    fn unknown(&self, span: Span) -> Error {
        let (word, [first, second]) = (excerpt(self.text, span.clone()), self.variables);
        let bare = word.trim_start_matches('\\').to_lowercase();
        let slips = |name: &str| strsim::osa_distance(&bare, name);
        let nearest = vocabulary::names().map(|(name, _)| name).min_by_key(|name| slips(name));
        let help = match (vocabulary::advice(&word), nearest.filter(|name| 3 * slips(name) <= bare.len())) {
            (Some(advice), _) => advice.into(),
            (None, Some(name)) if bare.chars().count() > 1 => format!("did you mean `{name}`?"),
            _ if bare.starts_with(char::is_alphabetic) => {
                format!("the variables are `{first}` and `{second}`, and a constant is written as its number")
            }
            _ => {
                return mistake(span.start, format!("`{}` has no meaning in a formula", word.escape_debug()));
            }
        };
        mistake(span.start, format!("`{word}` is not known; {help}"))
    }
}

/// x₁ and x₂ are x and y, and so are x[0] and x[1].
fn resolve_indices(text: &[char], tokens: &mut [Token]) -> Result<(), Error> {
    let has = |is_wanted: fn(Meaning) -> bool| tokens.iter().any(|token| is_wanted(token.meaning));
    let has_plain = has(|meaning| matches!(meaning, Meaning::Variable(_)));
    let has_first = has(|meaning| matches!(meaning, Meaning::Indexed(0 | 1)));
    let first = u32::from(!has(|meaning| matches!(meaning, Meaning::Indexed(0))));
    for Token { meaning, span } in tokens {
        let Meaning::Indexed(index) = *meaning else { continue };
        let word = excerpt(text, span.clone());
        if word == format!("x{index}") && index >= 2 && (has_plain || !has_first) {
            return Err(mistake(
                span.start,
                format!("`{word}` could mean `x^{index}` or `{index}x`; write the one that you mean"),
            ));
        }
        if has_plain || index > first + 1 {
            return Err(mistake(
                span.start,
                format!("`{word}` is not known; the variables are `x` and `y`, or else `x_1` and `x_2`"),
            ));
        }
        *meaning = Meaning::Variable((index - first) as usize);
    }
    Ok(())
}

/// The last is `End`.
pub fn tokens(text: &[char]) -> Result<Vec<Token>, Error> {
    let Definition { body, variables } = definition(text)?;
    let mut tokens = Lexer::read(&text[..body.end], &variables, body.start)?;
    resolve_indices(text, &mut tokens)?;
    tokens.push(Token { meaning: Meaning::End, span: body.end..body.end });
    Ok(tokens)
}
