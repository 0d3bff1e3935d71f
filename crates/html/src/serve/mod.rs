//! Answers the requests on standard input.

mod lines;
#[cfg(not(target_family = "wasm"))]
mod pool;

use std::io::{self, Read, Write};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::process::ExitCode;

use self::lines::{Line, Lines};
use crate::engine::Engine;
use crate::limits::Limits;
use crate::protocol::{self, Request};
use crate::{Error, site};

/// Answers the one request that is all of the input. A response with an error is still a success.
pub fn once(limits: Limits) -> ExitCode {
    let serve = || {
        let mut input = Vec::new();
        io::stdin().take(limits.request as u64 + 1).read_to_end(&mut input)?;
        let line = if input.len() > limits.request {
            // A host that is still writing would get a broken pipe in place of the error.
            io::copy(&mut io::stdin(), &mut io::sink())?;
            Line::TooLong
        } else {
            Line::Whole(input)
        };
        write(&answer(&mut Engine::new(limits), &line).json)
    };
    exit_code(on_large_stack(limits, serve))
}

/// Answers one request on each line, until the input ends.
pub fn daemon(limits: Limits) -> ExitCode {
    let lines = Lines::new(io::stdin().lock(), limits.request);
    #[cfg(not(target_family = "wasm"))]
    let result = pool::serve(lines, limits);
    #[cfg(target_family = "wasm")]
    let result = {
        let (mut lines, mut engine) = (lines, Engine::new(limits));
        lines.try_for_each(|line| write(&answer(&mut engine, &line?).json))
    };
    exit_code(result)
}

/// Runs `work` where the compiler has the stack that it needs. An [`Engine`] belongs there.
#[cfg(not(target_family = "wasm"))]
pub fn on_large_stack<T: Send>(limits: Limits, work: impl FnOnce() -> T + Send) -> T {
    std::thread::scope(|scope| {
        let thread = large_thread(limits).spawn_scoped(scope, work);
        let result = thread.expect("the system refused a thread").join();
        result.unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    })
}

/// As WASM there is one stack, whose size the linker sets.
#[cfg(target_family = "wasm")]
pub fn on_large_stack<T: Send>(_: Limits, work: impl FnOnce() -> T + Send) -> T {
    work()
}

#[cfg(not(target_family = "wasm"))]
fn large_thread(limits: Limits) -> std::thread::Builder {
    std::thread::Builder::new().stack_size(crate::quickjs::COMPILER_STACK + limits.stack)
}

struct Answer {
    json: Vec<u8>,
    #[cfg_attr(target_family = "wasm", expect(dead_code, reason = "one thread keeps the order"))]
    has_id: bool,
}

fn answer(engine: &mut Engine, line: &Line) -> Answer {
    let limits = engine.limits();
    let (id, request) = match line {
        Line::Whole(json) => Request::parse(json),
        Line::TooLong => {
            let size = limits.request >> 20;
            let message =
                format!("The request is larger than {size} MB. --max-request-mb raises the limit.");
            (None, Err(Error::new(message)))
        }
    };
    let result = request.and_then(|request| {
        catch_unwind(AssertUnwindSafe(|| site::render(engine, &request))).unwrap_or_else(|panic| {
            *engine = Engine::new(limits);
            Err(Error::from_panic(&*panic))
        })
    });
    Answer { json: protocol::response(id, &result), has_id: id.is_some() }
}

fn write(json: &[u8]) -> io::Result<()> {
    let mut output = io::stdout().lock();
    output.write_all(json)?;
    output.flush()
}

fn exit_code(result: io::Result<()>) -> ExitCode {
    let Err(error) = result else { return ExitCode::SUCCESS };
    _ = writeln!(io::stderr(), "vivace-html: {error}");
    ExitCode::FAILURE
}
