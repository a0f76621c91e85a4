//! Vets a workbook's zip archive before calamine sees it.
//!
//! A panic or a failed allocation ends a wasm module, and calamine trusts its input with both.

use super::foreign;
use crate::Error;
use crate::table::cells::{bad_file, limits, shorten};
use quick_xml::events::Event;
use std::io::{Cursor, Read};

const MAX_PARTS: usize = 10_000;
/// The zip reader searches the file anew from each end record.
const MAX_END_RECORDS: usize = 32;
/// Excel itself stops at 65,490 cell formats.
const MAX_DEFINITIONS: usize = 300_000;

pub fn damaged(cause: impl std::fmt::Display) -> Error {
    bad_file(format!("the workbook is damaged: {}", shorten(&cause.to_string(), 200)))
}

pub fn vet(bytes: &[u8]) -> Result<(), Error> {
    let occurrences = |signature: &[u8; 4]| bytes.windows(4).filter(|window| window == signature).count();
    if occurrences(b"PK\x01\x02") > MAX_PARTS || occurrences(b"PK\x05\x06") > MAX_END_RECORDS {
        return Err(damaged("it has too many parts"));
    }
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    let (mut room, mut tally, mut content) = (limits::MAX_BYTES as u64, Tally::default(), Vec::new());
    let mut has_package = false;
    for index in 0..archive.len() {
        let part = archive.by_index(index).map_err(damaged)?;
        let name = String::from_utf8_lossy(part.name_raw()).to_ascii_lowercase();
        let declared = part.size();
        content.clear();
        // The declared size may be a lie, so what comes out is counted too.
        if declared > room || part.take(room + 1).read_to_end(&mut content).map_err(damaged)? as u64 > room {
            return Err(limits::too_many_bytes("once unzipped, the workbook"));
        }
        room -= content.len() as u64;
        has_package |= name.ends_with(".rels");
        if name.ends_with("workbook.bin") {
            return Err(bad_file("this is a binary .xlsb workbook; save it as xlsx or CSV"));
        }
        if let Some(format) = foreign::of_zip_part(&name) {
            return Err(foreign::refusal(format));
        }
        tally.add(&content, name.ends_with("styles.xml") || name.ends_with(".rels"));
    }
    if !has_package {
        return Err(bad_file(
            "this is a zip archive but no xlsx workbook; unzip it, or save it as xlsx or CSV",
        ));
    }
    tally.check()
}

/// Counts the XML that costs calamine much more memory than it takes in the file.
#[derive(Default)]
struct Tally {
    shared_strings: usize,
    definitions: usize,
    /// Cell formats and sheets, each of which gets its own copy of the definitions it refers to.
    referrers: usize,
    longest_definition: usize,
    overflows_brackets: bool,
}

impl Tally {
    fn add(&mut self, xml: &[u8], holds_definitions: bool) {
        let mut reader = quick_xml::Reader::from_reader(xml);
        reader.config_mut().check_end_names = false;
        reader.config_mut().allow_unmatched_ends = true;
        let mut buffer = Vec::new();
        loop {
            buffer.clear();
            let tag = match reader.read_event_into(&mut buffer) {
                Ok(Event::Start(tag) | Event::Empty(tag)) => tag,
                // Pictures are no XML, and calamine stops at the same flaw in a part that should be.
                Ok(Event::Eof) | Err(_) => return,
                Ok(_) => continue,
            };
            match tag.local_name().as_ref() {
                "si" => self.shared_strings += 1,
                "xf" | "sheet" => self.referrers += 1,
                "font" | "fill" | "border" | "definedName" | "Relationship" => self.definitions += 1,
                "numFmt" => {
                    self.definitions += 1;
                    // calamine counts a format's open brackets in one byte.
                    self.overflows_brackets |= tag.matches(['[', '&']).count() > usize::from(u8::MAX);
                }
                "styleSheet" => continue,
                _ => {}
            }
            if holds_definitions {
                self.longest_definition = self.longest_definition.max(tag.len());
            }
        }
    }

    fn check(&self) -> Result<(), Error> {
        if self.shared_strings > limits::MAX_CELLS {
            return Err(limits::too_many_cells());
        }
        let copied_bytes = self.referrers.saturating_mul(self.longest_definition);
        if self.definitions + self.referrers > MAX_DEFINITIONS
            || copied_bytes > limits::MAX_BYTES
            || self.overflows_brackets
        {
            return Err(bad_file("the workbook's formats are too many or too long; save the table as CSV"));
        }
        Ok(())
    }
}
