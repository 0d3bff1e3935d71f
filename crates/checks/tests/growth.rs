//! Ten times the input costs about ten times the memory.

use vivace_host::run;

use crate::support::counter::measure;
use crate::support::oracle::{MODES, job};

/// A name and a component, whose parts between `«` and `»` are repeated with `§` counting up.
fn shapes() -> impl Iterator<Item = (&'static str, &'static str)> {
    include_str!("../shapes.txt")
        .lines()
        .filter(|line| !line.starts_with('#'))
        .filter_map(|line| line.split_once(": "))
}

fn expand(shape: &str, count: usize) -> String {
    let parts = shape.split(['«', '»']).enumerate().map(|(index, part)| match index % 2 {
        0 => part.to_owned(),
        _ => (0..count).map(|number| part.replace('§', &format!("{number:06}"))).collect(),
    });
    parts.collect()
}

/// On a new thread, whose arena has not grown yet.
fn bytes_allocated(name: &str, source: &str, mode: &str) -> usize {
    let mut job = job(source, mode);
    job.mode.source_map = true;
    let (output, usage) = std::thread::spawn(move || measure(|| run(&job))).join().unwrap();
    let errors = output.details.reports.errors;
    assert_eq!(
        errors.is_empty(),
        !name.ends_with("errors"),
        "{name} in {mode}: {:?}",
        errors.first()
    );
    usage.bytes
}

#[test]
fn memory_grows_in_step_with_the_input() {
    for (name, shape) in shapes() {
        for mode in MODES {
            let [small, large] =
                [200, 2000].map(|count| bytes_allocated(name, &expand(shape, count), mode));
            // Buffers grow by doubling, so linear growth shows as up to twenty times. Quadratic
            // growth is a hundred.
            assert!(large < 25 * small, "{name} in {mode}: {small} bytes, then {large}");
        }
    }
}
