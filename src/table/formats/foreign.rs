//! Formats that are not read. Each is refused by its name, since some would pass for a table and give wrong numbers.

use crate::Error;
use crate::table::cells::bad_file;

const SIGNATURES: [(&[u8], &str); 27] = [
    (b"\xD0\xCF\x11\xE0", "an old .xls workbook or one with a password"),
    (b"\x1F\x8B", "compressed with gzip, as R's .rds and .RData files are too"),
    (b"BZh91AY", "compressed with bzip2"),
    (b"\xFD7zXZ", "compressed with xz"),
    (b"\x28\xB5\x2F\xFD", "compressed with Zstandard"),
    (b"7z\xBC\xAF", "a 7-Zip archive"),
    (b"Rar!\x1A", "a RAR archive"),
    (b"%PDF-", "a PDF document"),
    (b"\x89PNG", "a PNG picture"),
    (b"\xFF\xD8\xFF", "a JPEG picture"),
    (b"PAR1\x15", "a Parquet file"),
    (b"ARROW1\0", "an Arrow or Feather file"),
    (b"\x89HDF", "an HDF5 file"),
    (b"CDF\x01", "a NetCDF file"),
    (b"SQLite format 3", "an SQLite database"),
    (b"\x93NUMPY", "a binary NumPy array"),
    (b"\x80\x04\x95", "a Python pickle"),
    (b"\x80\x05\x95", "a Python pickle"),
    (b"MATLAB 5", "a MATLAB file"),
    (b"MATLAB 7", "a MATLAB file"),
    (b"RDX", "an R workspace"),
    (b"X\n\0\0\0", "an R .rds file"),
    (b"$FL2", "an SPSS file"),
    (b"$FL3", "an SPSS file"),
    (b"<stata_dta>", "a Stata file"),
    (b"HEADER RECORD*******", "a SAS transport file"),
    (b"\0\0\0\0\0\0\0\0\0\0\0\0\xC2\xEA\x81\x60", "a SAS data set"),
];

/// In lower case and without white space.
const OPENINGS: [(&str, &str); 18] = [
    ("%%matrixmarket", "a Matrix Market file"),
    ("{\"", "JSON"),
    ("[{", "JSON"),
    ("[[", "JSON or a printed array"),
    ("array([", "a printed NumPy array"),
    ("{\\rtf", "an RTF document"),
    ("<?xml", "XML"),
    ("<!doctype", "a web page"),
    ("<html", "a web page"),
    ("<table", "an HTML table"),
    ("\\begin{tab", "a LaTeX table"),
    ("\\documentclass", "a LaTeX document"),
    ("structure(list(", "R's dput output"),
    ("createtable", "SQL"),
    ("insertinto", "SQL"),
    ("id;p", "a SYLK file"),
    ("charset=\"", "a PC-Axis file"),
    ("versionhttps://git-lfs", "a Git LFS pointer, and not the file that it stands for"),
];

pub fn refusal(format: &str) -> Error {
    bad_file(format!("this is {format}; save the table as CSV or xlsx"))
}

pub fn vet_bytes(bytes: &[u8]) -> Result<(), Error> {
    // "RDX" could begin a name; R puts a digit and a line end after it.
    let is_match =
        |magic: &[u8]| bytes.starts_with(magic) && (magic != b"RDX" || bytes.get(4) == Some(&b'\n'));
    SIGNATURES.iter().find(|(magic, _)| is_match(magic)).map_or(Ok(()), |(_, format)| Err(refusal(format)))
}

pub fn vet_text(text: &str) -> Result<(), Error> {
    let visible = text.chars().take(1000).filter(|character| !character.is_whitespace());
    let opening = visible.take(30).collect::<String>().to_lowercase();
    // A table may well start with the names id;price.
    let is_match = |start: &str| opening.starts_with(start) && (start != "id;p" || text.contains("\nC;"));
    if let Some((_, format)) = OPENINGS.iter().find(|(start, _)| is_match(start)) {
        return Err(refusal(format));
    }
    if opening.starts_with("#createdbyoctave") || opening.starts_with("#name:") {
        let mut types = text.lines().filter_map(|line| line.strip_prefix("# type: ")).map(str::trim);
        let is_one_matrix = types.next().is_none_or(|kind| ["matrix", "float matrix"].contains(&kind));
        if !is_one_matrix || types.next().is_some() || text.contains("\n# ndims:") {
            return Err(refusal("an Octave file that holds something else than one plain matrix"));
        }
    }
    Ok(())
}

/// A zip archive that is no xlsx workbook, by the name of one of its parts, in lower case.
pub fn of_zip_part(name: &str) -> Option<&'static str> {
    match name {
        "content.xml" => Some("an OpenDocument file, such as .ods"),
        "word/document.xml" => Some("a Word document"),
        "ppt/presentation.xml" => Some("a PowerPoint presentation"),
        "index/document.iwa" => Some("an Apple Numbers file"),
        _ => name.ends_with(".npy").then_some("a NumPy .npz archive"),
    }
}
