use std::process::ExitCode;

use vivace_html::limits::Limits;
use vivace_html::serve;

fn main() -> ExitCode {
    let (mut limits, mut is_daemon) = (Limits::default(), false);
    let mut arguments = std::env::args().skip(1);
    while let Some(flag) = arguments.next() {
        if flag == "--daemon" {
            is_daemon = true;
            continue;
        }
        match limits.set(&flag, &arguments.next().unwrap_or_default()) {
            Ok(true) => continue,
            Ok(false) => eprintln!("There is no option {flag}.\n\n{}", Limits::HELP),
            Err(message) => eprintln!("{message}"),
        }
        return ExitCode::from(2);
    }
    if is_daemon { serve::daemon(limits) } else { serve::once(limits) }
}
