//! Text packed for a link, in the zlib format (RFC 1950), which ends with a checksum.

use crate::convert::Outcome;
use miniz_oxide::deflate::compress_to_vec_zlib;
use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_zlib_with_limit};
use wabah_core::internal::{Code, TEXT_BYTES};
use wasm_bindgen::prelude::*;

/// Compresses a text.
#[wasm_bindgen]
pub fn pack(text: &str) -> Vec<u8> {
    compress_to_vec_zlib(text.as_bytes(), 9)
}

/// The text that was packed. It stops unpacking at the limit.
#[wasm_bindgen]
pub fn unpack(bytes: &[u8]) -> Outcome<String> {
    let unpacked =
        decompress_to_vec_zlib_with_limit(bytes, TEXT_BYTES).map_err(|error| {
            match error.status {
                TINFLStatus::HasMoreOutput => Code::LinkTooLarge.beyond(TEXT_BYTES),
                _ => Code::LinkDamaged.report(),
            }
        })?;
    Ok(String::from_utf8(unpacked).map_err(|_| Code::LinkDamaged.report())?)
}
