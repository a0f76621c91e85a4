//! A table that is compressed with gzip.

use crate::Error;
use crate::table::cells::{bad_file, limits};
use std::borrow::Cow;
use std::io::Read;

const SIGNATURE: &[u8] = b"\x1F\x8B";

/// Any other file stays as it is.
pub fn unpacked(bytes: &[u8]) -> Result<Cow<'_, [u8]>, Error> {
    if !bytes.starts_with(SIGNATURE) {
        return Ok(bytes.into());
    }
    let (mut content, room) = (Vec::new(), limits::MAX_BYTES as u64 + 1);
    let outcome = flate2::bufread::MultiGzDecoder::new(bytes).take(room).read_to_end(&mut content);
    outcome
        .map_err(|_| bad_file("this is compressed with gzip, but damaged or cut short; fetch it again"))?;
    if content.len() > limits::MAX_BYTES {
        return Err(limits::too_many_bytes("once unpacked, it"));
    }
    if content.starts_with(SIGNATURE) {
        return Err(bad_file(
            "this is compressed with gzip twice; unpack it, and open the file that is inside",
        ));
    }
    Ok(content.into())
}
