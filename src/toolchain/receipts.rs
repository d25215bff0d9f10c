//! Knowing a file again that chalkc wrote, where its format has no room to say so.
//!
//! A receipt is the hash of what was written, kept in the cache under the hash of the path. If it is
//! lost, the file counts as somebody's own, which errs on the safe side.

use std::fs;
use std::path::{Path, PathBuf};

use super::cache;

fn receipt_for(file: &Path) -> Option<PathBuf> {
    let path = fs::canonicalize(file).ok()?;
    let name = blake3::hash(path.as_os_str().as_encoded_bytes());
    Some(cache::folder("receipts")?.join(name.to_string()))
}

pub fn keep(file: &Path, contents: &[u8]) {
    if let Some(receipt) = receipt_for(file) {
        let _ = fs::write(receipt, blake3::hash(contents).as_bytes());
    }
}

/// Whether this is just what chalkc last wrote there.
pub fn covers(file: &Path, contents: &[u8]) -> bool {
    let receipt = receipt_for(file).and_then(|receipt| fs::read(receipt).ok());
    receipt.is_some_and(|hash| hash == blake3::hash(contents).as_bytes())
}
