//! What a worksheet hides and merges, of which calamine's cells say nothing.

use quick_xml::events::{BytesStart, Event};
use std::io::{Cursor, Read};
use std::ops::RangeInclusive;
use zip::ZipArchive;

/// Rows and columns count from 0.
#[derive(Default)]
pub struct WorksheetView {
    pub hidden_rows: Vec<u32>,
    pub hidden_columns: Vec<RangeInclusive<u32>>,
    /// The rows and the columns of each range.
    pub merged: Vec<[RangeInclusive<u32>; 2]>,
}

type Archive<'a> = ZipArchive<Cursor<&'a [u8]>>;

impl WorksheetView {
    /// The archive has been vetted, and calamine has reported what is wrong with it.
    pub fn read(bytes: &[u8], sheet: &str) -> Option<Self> {
        let mut archive = ZipArchive::new(Cursor::new(bytes)).ok()?;
        let id = find(&mut archive, "workbook.xml", "sheet", ("name", sheet), "id")?;
        let path = find(&mut archive, "workbook.xml.rels", "Relationship", ("Id", &id), "Target")?;
        let (mut view, mut next_row) = (Self::default(), 1u32);
        each_tag(&mut archive, path.trim_start_matches(['.', '/']), |tag| {
            let number = |key| attribute(tag, key)?.parse::<u32>().ok();
            let is_hidden = || attribute(tag, "hidden").is_some_and(|value| value == "1" || value == "true");
            match tag.local_name().as_ref() {
                "row" => {
                    let row = number("r").unwrap_or(next_row);
                    view.hidden_rows.extend(is_hidden().then(|| row.saturating_sub(1)));
                    next_row = row.saturating_add(1);
                }
                "col" if is_hidden() => {
                    let ends = number("min").zip(number("max"));
                    view.hidden_columns
                        .extend(ends.map(|(min, max)| min.saturating_sub(1)..=max.saturating_sub(1)));
                }
                "mergeCell" => view.merged.extend(attribute(tag, "ref").as_deref().and_then(range)),
                _ => {}
            }
        })?;
        view.hidden_rows.sort_unstable();
        Some(view)
    }
}

/// Visits the tags of the part whose path ends in `ending`.
fn each_tag(archive: &mut Archive, ending: &str, mut visit: impl FnMut(&BytesStart)) -> Option<()> {
    let ending = format!("/{}", ending.to_ascii_lowercase());
    let index = (0..archive.len()).find(|&index| {
        let name =
            archive.by_index(index).map(|part| String::from_utf8_lossy(part.name_raw()).to_ascii_lowercase());
        name.is_ok_and(|name| format!("/{}", name.replace('\\', "/")).ends_with(&ending))
    })?;
    let mut xml = Vec::new();
    archive.by_index(index).ok()?.read_to_end(&mut xml).ok()?;
    let mut reader = quick_xml::Reader::from_reader(&xml[..]);
    reader.config_mut().check_end_names = false;
    loop {
        match reader.read_event().ok()? {
            Event::Start(tag) | Event::Empty(tag) => visit(&tag),
            Event::Eof => return Some(()),
            _ => {}
        }
    }
}

/// The `wanted` attribute of the tag that has this name and this attribute.
fn find(
    archive: &mut Archive,
    part: &str,
    name: &str,
    (key, value): (&str, &str),
    wanted: &str,
) -> Option<String> {
    let mut found = None;
    each_tag(archive, part, |tag| {
        if tag.local_name().as_ref() == name && attribute(tag, key).as_deref() == Some(value) {
            found = attribute(tag, wanted);
        }
    })?;
    found
}

fn attribute(tag: &BytesStart, key: &str) -> Option<String> {
    let found =
        tag.attributes().with_checks(false).flatten().find(|each| each.key.local_name().as_ref() == key)?;
    Some(quick_xml::escape::unescape(&found.value).ok()?.into_owned())
}

/// Such as A2:B4.
fn range(text: &str) -> Option<[RangeInclusive<u32>; 2]> {
    let place = |cell: &str| {
        let (letters, digits) =
            cell.split_at(cell.find(|letter: char| !letter.is_ascii_uppercase()).filter(|&end| end <= 3)?);
        let column = letters.bytes().fold(0u32, |sum, letter| 26 * sum + u32::from(letter - b'A') + 1);
        digits.parse::<u32>().ok()?.checked_sub(1).zip(column.checked_sub(1))
    };
    let (first, last) = text.split_once(':')?;
    let ((top, left), (bottom, right)) = (place(first)?, place(last)?);
    Some([top..=bottom, left..=right])
}
