//! Tokens into statements, and those into a method: set-up lines, and then one loop.

use super::Place;
use super::arithmetic::Operator;
use super::expressions::Parser;
use super::names::{GIVEN, X};
use super::syntax::{Program, Statement, Target};
use super::tokens::Token;
use crate::error::Error;

const LOOP: &str = "`for k in range(iterations):`";
const UPDATES: [(&str, Operator); 7] = [
    ("+=", Operator::Add),
    ("-=", Operator::Subtract),
    ("*=", Operator::Multiply),
    ("/=", Operator::Divide),
    ("//=", Operator::FloorDivide),
    ("%=", Operator::Remainder),
    ("**=", Operator::Power),
];

type Block = Vec<Statement>;

pub fn program(tokens: Vec<(Token, Place)>) -> Result<Program, Error> {
    let (mut parser, mut set_up) = (Parser::new(tokens, GIVEN), Vec::new());
    while !parser.takes(&["for"]) {
        if *parser.peek(0) == Token::End {
            return Err(parser.place().mistake(format!("a method ends with a loop, {LOOP}")));
        }
        parser.line(false, &mut set_up)?;
    }
    let counter = parser.target()?;
    if counter.variable == X || !parser.takes(&["in", "range", "(", "iterations", ")"]) {
        return Err(counter.place.mistake(format!("the loop is written {LOOP}, and k starts at 0")));
    }
    let body = parser.block(true)?;
    if parser.sees(0, "return") {
        return Err(parser
            .place()
            .mistake("delete this line: the plot shows each x, so nothing is returned"));
    }
    if *parser.peek(0) != Token::End {
        return Err(parser.place().mistake("nothing can follow the loop; should this line be indented?"));
    }
    Ok(Program {
        set_up,
        counter: counter.variable,
        loop_place: counter.place,
        body,
        names: parser.names.finish()?,
    })
}

impl Parser {
    /// Reads a block, from its colon on.
    fn block(&mut self, in_loop: bool) -> Result<Block, Error> {
        self.expect(":")?;
        let mut block = Vec::new();
        if *self.peek(0) != Token::Newline {
            return self.simple_line(in_loop, &mut block).map(|()| block);
        }
        self.skip();
        if *self.peek(0) != Token::Indent {
            return Err(self.place().mistake("an indented line is needed after the `:`"));
        }
        self.skip();
        while *self.peek(0) != Token::Dedent {
            self.nested(|parser| parser.line(in_loop, &mut block))?;
        }
        self.skip();
        Ok(block)
    }

    fn line(&mut self, in_loop: bool, block: &mut Block) -> Result<(), Error> {
        let place = self.place();
        if self.takes(&["while"]) {
            block.push(Statement::While(place, self.expression()?, self.block(true)?));
        } else if self.takes(&["if"]) {
            let mut arms = vec![(self.expression()?, self.block(in_loop)?)];
            while self.takes(&["elif"]) {
                arms.push((self.expression()?, self.block(in_loop)?));
            }
            if self.sees(0, "else") && self.sees(1, "if") {
                return Err(self.place().mistake("`else if` is written `elif`"));
            }
            let otherwise = if self.takes(&["else"]) { self.block(in_loop)? } else { Vec::new() };
            block.push(Statement::If(arms, otherwise));
        } else {
            self.simple_line(in_loop, block)?;
        }
        Ok(())
    }

    /// Statements that have no block, parted by semicolons.
    fn simple_line(&mut self, in_loop: bool, block: &mut Block) -> Result<(), Error> {
        loop {
            block.extend(self.simple(in_loop)?);
            let has_semicolon = self.takes(&[";"]);
            if *self.peek(0) == Token::Newline {
                self.skip();
                return Ok(());
            }
            if !has_semicolon {
                return Err(self.unexpected("the end of the line"));
            }
        }
    }

    fn simple(&mut self, in_loop: bool) -> Result<Option<Statement>, Error> {
        if self.takes(&["pass"]) || self.takes(&["import", "numpy", "as", "np"]) {
            return Ok(None);
        }
        if let Some((is_break, place)) = self.takes_one_of(&[("break", true), ("continue", false)]) {
            let statement = if is_break { Statement::Break } else { Statement::Continue };
            return if in_loop {
                Ok(Some(statement))
            } else {
                Err(place.mistake("this belongs inside a loop"))
            };
        }
        if let Some(&(_, operator)) = UPDATES.iter().find(|(symbol, _)| self.sees(1, symbol)) {
            let target = self.target()?;
            self.skip();
            return Ok(Some(Statement::Update(target, operator, self.expression()?)));
        }
        self.assignment().map(Some)
    }

    fn target(&mut self) -> Result<Target, Error> {
        let place = self.place();
        let name = self.word().ok_or_else(|| self.unexpected("a name"))?;
        Ok(Target { variable: self.names.assign(&name, place)?, place })
    }

    /// Whether names, parted by commas, and then `=` come next.
    fn sees_targets(&self) -> bool {
        let is_name = |ahead: usize| matches!(self.peek(ahead), Token::Word(_));
        let last = (0..).step_by(2).find(|&ahead| !is_name(ahead) || !self.sees(ahead + 1, ","));
        last.is_some_and(|last| is_name(last) && self.sees(last + 1, "="))
    }

    fn listed<T>(&mut self, read: fn(&mut Self) -> Result<T, Error>) -> Result<Vec<T>, Error> {
        let mut list = vec![read(self)?];
        while self.takes(&[","]) {
            list.push(read(self)?);
        }
        Ok(list)
    }

    fn assignment(&mut self) -> Result<Statement, Error> {
        let (place, mut targets) = (self.place(), Vec::new());
        while self.sees_targets() {
            targets.push(self.listed(Self::target)?);
            self.skip();
        }
        let values = self.listed(Self::expression)?;
        if *self.peek(0) != Token::Newline && !self.sees(0, ";") {
            return Err(self.unexpected("the end of the line"));
        }
        if targets.is_empty() {
            return Err(place.mistake("this value is not kept; give it a name with `=`"));
        }
        if let Some(names) = targets.iter().find(|names| names.len() != values.len()) {
            let counts = format!("{} on the left and {} on the right", names.len(), values.len());
            return Err(place.mistake(format!("each name needs one value, but there are {counts}")));
        }
        Ok(Statement::Assign(targets, values))
    }
}
