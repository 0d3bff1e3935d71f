//! Jobs and their outputs, as the tuples of `bindings/native.ts`.

use napi::{Error, Result};
use vivace_driver::{Job, Mode, Options, Output, Task, VueVersion};

use crate::text::Text;

pub type PackedJob = (u32, String, Option<Text>, Option<String>, u32, Option<Text>);
/// The code, its mappings, and the rest as JSON.
pub type PackedOutput = (Text, Option<Text>, Text);

const TASKS: [Task; 10] = [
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
];

pub fn to_error(error: impl ToString) -> Error {
    Error::from_reason(error.to_string())
}

fn unpack_mode(bits: u32) -> Mode {
    let has = |bit: u32| bits & (1 << bit) != 0;
    let vue = VueVersion { minor: u16::from((bits >> 8) as u8), patch: (bits >> 16) as u16 };
    Mode {
        production: has(0),
        inline_template: has(1),
        ssr: has(2),
        vapor: has(3),
        source_map: has(4),
        vue: (vue.minor > 0).then_some(vue),
    }
}

pub fn unpack((task, filename, source, id, mode, options): PackedJob) -> Result<Job> {
    Ok(Job {
        task: *TASKS.get(task as usize).ok_or_else(|| to_error("unknown task"))?,
        filename,
        source: source.map(|source| source.0),
        id,
        mode: unpack_mode(mode),
        options: options.map_or(Ok(Options::default()), |json| serde_json::from_str(&json.0)).map_err(to_error)?,
    })
}

pub fn pack(output: Output) -> Result<PackedOutput> {
    let details = serde_json::to_string(&output.details).map_err(to_error)?;
    Ok((Text(output.code), output.mappings.map(Text), Text(details)))
}
