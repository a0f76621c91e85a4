//! Stage 2: the bytes of each kind of file into a grid.

pub mod aligned;
pub mod archive;
pub mod arff;
pub mod decode;
pub mod delimited;
pub mod foreign;
pub mod gzip;
pub mod libsvm;
pub mod workbook;
pub mod worksheet_view;
