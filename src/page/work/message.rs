//! A task on its way to a worker.

use super::task::TaskKind;
use crate::core::error::{Error, Result};
use crate::inputs::schema::Value;
use postcard::ser_flavors::Flavor;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use std::rc::Rc;

/// In three parts, so that a large one is not copied into a larger buffer.
pub struct Message {
    /// A [`Header`].
    pub header: Vec<u8>,
    /// The user's data, if the header says that it is new.
    pub data: Vec<u8>,
    pub task: Rc<Vec<u8>>,
}

#[derive(Serialize, Deserialize)]
pub struct Header {
    pub kind: TaskKind,
    /// The settings, in the form of a saved experiment.
    pub settings: Value,
    pub data: DataUpdate,
}

#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
pub enum DataUpdate {
    NoData,
    SameAsLast,
    New,
}

/// Leaves room after a large matrix, which the next few bytes would else make it copy.
struct RoomyBuffer(Vec<u8>);

impl Flavor for RoomyBuffer {
    type Output = Vec<u8>;

    fn try_extend(&mut self, bytes: &[u8]) -> postcard::Result<()> {
        self.0.reserve(bytes.len() + bytes.len() / 8);
        self.0.extend_from_slice(bytes);
        Ok(())
    }

    fn try_push(&mut self, byte: u8) -> postcard::Result<()> {
        self.0.push(byte);
        Ok(())
    }

    fn finalize(self) -> postcard::Result<Vec<u8>> {
        Ok(self.0)
    }
}

pub fn encode(value: &impl Serialize) -> Vec<u8> {
    postcard::serialize_with_flavor(value, RoomyBuffer(Vec::new())).expect("plain data can be written")
}

pub fn decode<T: DeserializeOwned>(bytes: &[u8]) -> Result<T> {
    postcard::from_bytes(bytes).map_err(|_| Error::new("worker", "a background worker’s message was damaged"))
}
