//! The commands that work on a site's folder.

mod dev;
mod generate;
mod init;
mod site;

use std::path::PathBuf;
use std::process::ExitCode;

use lexopt::prelude::*;
use vivace_html::limits::Limits;
use vivace_html::{Error, serve};

use self::site::Site;
use crate::{print, set_limit};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Command {
    Init,
    Dev,
    Generate,
}

pub fn run(
    name: &str,
    mut arguments: lexopt::Parser,
    mut limits: Limits,
) -> Result<ExitCode, lexopt::Error> {
    let (command, help) = match name {
        "init" => (Command::Init, init::HELP.to_owned()),
        "dev" => (Command::Dev, format!("{}\n\n{}", dev::HELP, Limits::HELP)),
        "generate" => (Command::Generate, format!("{}\n\n{}", generate::HELP, Limits::HELP)),
        _ => return Err(format!("there is no command `{name}`").into()),
    };
    let (mut folder, mut port, mut out, mut asset_prefix) = (None, 3000, None, None);
    while let Some(argument) = arguments.next()? {
        match (command, argument) {
            (_, Short('h') | Long("help")) => return Ok(print(&help)),
            (_, Value(path)) if folder.is_none() => folder = Some(PathBuf::from(path)),
            (Command::Dev, Long("port")) => port = arguments.value()?.parse()?,
            (Command::Generate, Long("out-dir")) => out = Some(PathBuf::from(arguments.value()?)),
            (Command::Generate, Long("asset-prefix")) => {
                asset_prefix = Some(arguments.value()?.string()?);
            }
            (Command::Dev | Command::Generate, Long(name)) => {
                set_limit(&mut limits, &format!("--{name}"), &mut arguments)?;
            }
            (_, argument) => return Err(argument.unexpected()),
        }
    }
    let folder = folder.unwrap_or_else(|| PathBuf::from("."));
    let result = serve::on_large_stack(limits, || match command {
        Command::Init => init::run(&folder),
        Command::Dev => dev::run(&mut Site::open(&folder, limits)?, port),
        Command::Generate => {
            let out = out.unwrap_or_else(|| folder.join("dist"));
            generate::run(&mut Site::open(&folder, limits)?, &out, asset_prefix)
        }
    });
    Ok(result.map_or_else(
        |error: Error| {
            eprintln!("{error}");
            ExitCode::FAILURE
        },
        |()| ExitCode::SUCCESS,
    ))
}
