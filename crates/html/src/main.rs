//! The command line.

#[cfg(not(target_family = "wasm"))]
mod command;

use std::process::ExitCode;

use lexopt::prelude::*;
use vivace_html::limits::Limits;
use vivace_html::serve;

const USAGE: &str = "\
Renders Vue components to HTML, without Node.

Usage:
  vivace-html                    Answers one JSON request from standard input
  vivace-html --daemon           Answers a request on each line until the input ends
  vivace-html init [folder]      Makes a small site
  vivace-html dev [folder]       Serves a site on localhost, and reloads it when it changes
  vivace-html generate [folder]  Writes a site's pages as static files

A request:
  {\"entry_path\": \"App.vue\", \"root\": \"site\", \"data\": {\"name\": \"Ada\"}}

Options:
  -h, --help             Shows this, or after a command that command's help
  -V, --version          Shows the version
      --licenses         Shows the licences of Vue, QuickJS and ICU, which are embedded
";

fn main() -> ExitCode {
    run(lexopt::Parser::from_env()).unwrap_or_else(|error| {
        eprintln!("vivace-html: {error}\nRun `vivace-html --help` for the usage.");
        ExitCode::from(2)
    })
}

/// `Err` is a mistake in the arguments.
fn run(mut arguments: lexopt::Parser) -> Result<ExitCode, lexopt::Error> {
    let (mut limits, mut is_daemon) = (Limits::default(), false);
    while let Some(argument) = arguments.next()? {
        match argument {
            Long("daemon") => is_daemon = true,
            Short('h') | Long("help") => return Ok(print(&format!("{USAGE}\n{}", Limits::HELP))),
            Short('V') | Long("version") => return Ok(print(env!("CARGO_PKG_VERSION"))),
            Long("licenses") => return Ok(print(vivace_html::NOTICES)),
            Long(name) => set_limit(&mut limits, &format!("--{name}"), &mut arguments)?,
            #[cfg(not(target_family = "wasm"))]
            Value(name) if !is_daemon => return command::run(&name.string()?, arguments, limits),
            #[cfg(target_family = "wasm")]
            Value(_) => {
                return Err("the WASM build only answers requests, and has no commands".into());
            }
            _ => return Err(argument.unexpected()),
        }
    }
    Ok(if is_daemon { serve::daemon(limits) } else { serve::once(limits) })
}

fn set_limit(
    limits: &mut Limits,
    flag: &str,
    arguments: &mut lexopt::Parser,
) -> Result<(), lexopt::Error> {
    let value = arguments.value().map_or_else(|_| Ok(String::new()), ValueExt::string)?;
    if limits.set(flag, &value)? {
        Ok(())
    } else {
        Err(format!("there is no option {flag}").into())
    }
}

/// Unlike `println!`, this does not panic when the reader has gone, as `head` does.
fn print(text: &str) -> ExitCode {
    use std::io::Write;
    _ = writeln!(std::io::stdout(), "{text}");
    ExitCode::SUCCESS
}
