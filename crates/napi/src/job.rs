//! Jobs and their outputs, as the tuples of `bindings/native.ts`.

use napi::{Error, Result};
use vivace_driver::{Job, Mode, Options, Output, Task};

use crate::releases::unpack_version;
use crate::text::{Encoded, Text};

pub type PackedJob = (u32, Text, Option<Text>, Option<Text>, u32, Option<Text>);
/// The code, its mappings, and the rest as JSON.
pub type PackedOutput = (Encoded, Option<Encoded>, Encoded);
/// The same for many files, with one JSON array.
pub type PackedOutputs = (Vec<Encoded>, Vec<Option<Encoded>>, Encoded);

const TASKS: [Task; 11] = [
    Task::Module,
    Task::Body,
    Task::Blocks,
    Task::Tags,
    Task::TemplateTags,
    Task::Template,
    Task::Style,
    Task::PrintScripts,
    Task::Format,
    Task::Lint,
    Task::React,
];

pub fn to_error(error: impl ToString) -> Error {
    Error::from_reason(error.to_string())
}

fn unpack_mode(bits: u32) -> Mode {
    let has = |bit: u32| bits & (1 << bit) != 0;
    Mode {
        production: has(0),
        inline_template: has(1),
        ssr: has(2),
        vapor: has(3),
        source_map: has(4),
        vue: unpack_version(bits),
    }
}

pub fn unpack((task, filename, source, id, mode, options): PackedJob) -> Result<Job> {
    Ok(Job {
        task: *TASKS.get(task as usize).ok_or_else(|| to_error("unknown task"))?,
        filename: filename.0,
        source: source.map(|source| source.0),
        id: id.map(|id| id.0),
        mode: unpack_mode(mode),
        options: options
            .map_or(Ok(Options::default()), |json| serde_json::from_str(&json.0))
            .map_err(to_error)?,
    })
}

pub fn pack(output: Output) -> Result<PackedOutput> {
    let details = serde_json::to_string(&output.details).map_err(to_error)?;
    Ok((output.code.into(), output.mappings.map(Encoded::from), details.into()))
}

pub fn pack_all(outputs: impl Iterator<Item = Output>) -> Result<PackedOutputs> {
    let (codes, mut mappings, details): (Vec<_>, Vec<_>, Vec<_>) = outputs
        .map(|output| (output.code.into(), output.mappings.map(Encoded::from), output.details))
        .collect();
    if mappings.iter().all(Option::is_none) {
        mappings.clear();
    }
    Ok((codes, mappings, serde_json::to_string(&details).map_err(to_error)?.into()))
}
