//! The bindings that pack a text for a link, and unpack it. The format is zlib (RFC 1950), which
//! ends with a checksum, so a damaged link is noticed.

use crate::convert::Outcome;
use miniz_oxide::deflate::compress_to_vec_zlib;
use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_zlib_with_limit};
use wabah_core::internal::{Code, TEXT_BYTES};
use wasm_bindgen::prelude::*;

/// zlib's best compression. A text is short, and a link should be.
const COMPRESSION_LEVEL: u8 = 9;

/// Compresses a text.
#[wasm_bindgen]
pub fn pack(text: &str) -> Vec<u8> {
    compress_to_vec_zlib(text.as_bytes(), COMPRESSION_LEVEL)
}

/// The text that was packed. It stops unpacking at the limit on a model's text.
#[wasm_bindgen]
pub fn unpack(bytes: &[u8]) -> Outcome<String> {
    match decompress_to_vec_zlib_with_limit(bytes, TEXT_BYTES) {
        Ok(unpacked) => String::from_utf8(unpacked).map_err(|_| Code::LinkDamaged.report().into()),
        Err(error) if error.status == TINFLStatus::HasMoreOutput => {
            Err(Code::LinkTooLarge.beyond(TEXT_BYTES).into())
        }
        Err(_) => Err(Code::LinkDamaged.report().into()),
    }
}
