//! Tokens into statements, and those into a method: set-up lines, and then one loop.

use super::Place;
use super::arithmetic::{Kind, Number, Operator};
use super::expressions::Parser;
use super::names::X;
use super::syntax::{Program, Range, Statement, Target};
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

const DEEPEST_LOOPS: usize = 20;

type Block = Vec<Statement>;

pub fn program(tokens: Vec<(Token, Place)>) -> Result<Program, Error> {
    let (mut parser, mut set_up) = (Parser::new(tokens), Vec::new());
    while !parser.takes(&["for"]) {
        if *parser.peek(0) == Token::End {
            return Err(parser.place().mistake(format!("a method ends with a loop, {LOOP}")));
        }
        parser.line(0, &mut set_up)?;
    }
    let counter = parser.target()?;
    if counter.variable == X || !parser.takes(&["in", "range", "("]) {
        return Err(counter.place.mistake(format!("the loop is written {LOOP}, and k starts at 0")));
    }
    let (range, body) = (parser.range()?, parser.block(1)?);
    while parser.takes_words_for_people() && (parser.takes(&[";"]) || *parser.peek(0) == Token::Newline) {
        parser.skip_if(&Token::Newline);
    }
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
        range,
        body,
        names: parser.names.finish()?,
    })
}

impl Parser {
    /// The arguments of the `for`'s `range`, and its closing bracket.
    fn range(&mut self) -> Result<Range, Error> {
        let argument = |parser: &mut Self| {
            let is_endless = !parser.names.is_assigned("iterations") && parser.takes(&["iterations"]);
            if is_endless
                && parser.sees(0, "+")
                && *parser.peek(1) == Token::Number(Number { value: 1.0, kind: Kind::Whole })
            {
                parser.skip();
                parser.skip();
            }
            (!is_endless).then(|| parser.expression()).transpose()
        };
        let (place, mut arguments) = (self.place(), self.listed(argument)?);
        self.expect(")")?;
        if arguments.len() > 3 || arguments.len() > 1 && arguments.iter().step_by(2).any(Option::is_none) {
            return Err(place.mistake(format!("the loop is written {LOOP}, or with `range(first, end)`")));
        }
        let first = if arguments.len() > 1 { arguments.remove(0) } else { None };
        Ok(Range { first, end: arguments.remove(0), stride: arguments.pop().flatten() })
    }

    fn skip_if(&mut self, token: &Token) -> bool {
        let is_next = self.peek(0) == token;
        if is_next {
            self.skip();
        }
        is_next
    }

    /// Skips a docstring or a `print`, whose arguments are not worked out.
    fn takes_words_for_people(&mut self) -> bool {
        if !self.takes(&["print", "("]) {
            return self.skip_if(&Token::Text);
        }
        let mut open = 1;
        while open > 0 && *self.peek(0) != Token::End {
            open += i32::from(self.sees(0, "(")) - i32::from(self.sees(0, ")"));
            self.skip();
        }
        true
    }

    /// Reads a block that lies in so many loops, from its colon on.
    fn block(&mut self, loops: usize) -> Result<Block, Error> {
        self.expect(":")?;
        let mut block = Vec::new();
        if *self.peek(0) != Token::Newline {
            return self.simple_line(loops, &mut block).map(|()| block);
        }
        self.skip();
        if *self.peek(0) != Token::Indent {
            return Err(self.place().mistake("an indented line is needed after the `:`"));
        }
        self.skip();
        while *self.peek(0) != Token::Dedent {
            self.nested(|parser| parser.line(loops, &mut block))?;
        }
        self.skip();
        Ok(block)
    }

    fn line(&mut self, loops: usize, block: &mut Block) -> Result<(), Error> {
        let place = self.place();
        if self.takes(&["while"]) {
            if loops == DEEPEST_LOOPS {
                return Err(place.mistake("loops are nested past Python's limit of 20"));
            }
            block.push(Statement::While(place, self.expression()?, self.block(loops + 1)?));
        } else if self.takes(&["if"]) {
            let mut arms = vec![(self.expression()?, self.block(loops)?)];
            while self.takes(&["elif"]) {
                arms.push((self.expression()?, self.block(loops)?));
            }
            if self.sees(0, "else") && self.sees(1, "if") {
                return Err(self.place().mistake("`else if` is written `elif`"));
            }
            let otherwise = if self.takes(&["else"]) { self.block(loops)? } else { Vec::new() };
            block.push(Statement::If(arms, otherwise));
        } else {
            self.simple_line(loops, block)?;
        }
        Ok(())
    }

    /// Statements that have no block, parted by semicolons.
    fn simple_line(&mut self, loops: usize, block: &mut Block) -> Result<(), Error> {
        loop {
            block.extend(self.simple(loops)?);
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

    fn simple(&mut self, loops: usize) -> Result<Option<Statement>, Error> {
        if self.takes(&["pass"])
            || self.takes_words_for_people()
            || self.takes(&["import", "numpy", "as", "np"])
        {
            return Ok(None);
        }
        if let Some((is_break, place)) = self.takes_one_of(&[("break", true), ("continue", false)]) {
            let statement = if is_break { Statement::Break } else { Statement::Continue };
            return if loops > 0 {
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
