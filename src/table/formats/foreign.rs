//! Formats that are not read. Each is refused by its name, since some would pass for a table and give wrong numbers.

use crate::Error;
use crate::table::cells::bad_file;

const ARCHIVES: [(&[u8], &str); 4] = [
    (b"\xFD7zXZ", "compressed with xz"),
    (b"\x28\xB5\x2F\xFD", "compressed with Zstandard"),
    (b"7z\xBC\xAF", "a 7-Zip archive"),
    (b"Rar!\x1A", "a RAR archive"),
];

const PICTURES: [(&[u8], &str); 6] = [
    (b"\x89PNG", "PNG"),
    (b"\xFF\xD8\xFF", "JPEG"),
    (b"GIF87a", "GIF"),
    (b"GIF89a", "GIF"),
    (b"II*\0", "TIFF"),
    (b"MM\0*", "TIFF"),
];

const SIGNATURES: [(&[u8], &str); 19] = [
    (b"\xD0\xCF\x11\xE0", "an old .xls workbook or one with a password"),
    (b"%PDF-", "a PDF document"),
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
const OPENINGS: [(&str, &str); 17] = [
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
];

pub fn refusal(format: &str) -> Error {
    bad_file(format!("this is {format}; save the table as CSV or xlsx"))
}

fn archive(bytes: &[u8]) -> Option<&'static str> {
    // Each has a digit or a name before its mark.
    let is_bzip2 = bytes.starts_with(b"BZh") && bytes.get(4..10) == Some(b"1AY&SY");
    let is_tar = matches!(bytes.get(257..263), Some(b"ustar\0" | b"ustar ")) && bytes[..100].contains(&0);
    let known = ARCHIVES.iter().find(|(magic, _)| bytes.starts_with(magic)).map(|(_, format)| *format);
    known.or(is_bzip2.then_some("compressed with bzip2")).or(is_tar.then_some("a tar archive"))
}

pub fn vet_bytes(bytes: &[u8]) -> Result<(), Error> {
    if let Some(format) = archive(bytes) {
        return Err(bad_file(format!("this is {format}; unpack it, and open the file that is inside")));
    }
    if let Some((_, format)) = PICTURES.iter().find(|(magic, _)| bytes.starts_with(magic)) {
        return Err(bad_file(format!("this is a {format} picture, and no table")));
    }
    // "RDX" could begin a name; R puts a digit and a line end after it.
    let is_match =
        |magic: &[u8]| bytes.starts_with(magic) && (magic != b"RDX" || bytes.get(4) == Some(&b'\n'));
    SIGNATURES.iter().find(|(magic, _)| is_match(magic)).map_or(Ok(()), |(_, format)| Err(refusal(format)))
}

pub fn vet_text(text: &str) -> Result<(), Error> {
    let visible = text.chars().take(1000).filter(|character| !character.is_whitespace());
    let opening = visible.take(30).collect::<String>().to_lowercase();
    if opening.starts_with("versionhttps://git-lfs") {
        return Err(bad_file(
            "this is a Git LFS pointer; fetch the file that it stands for, with `git lfs pull`",
        ));
    }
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
