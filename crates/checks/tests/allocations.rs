//! A change that makes the compiler allocate more shows in the snapshot's diff, on any machine.

use std::fmt::Write;

use vivace_host::run;

use crate::support::COMPONENTS;
use crate::support::counter::measure;
use crate::support::oracle::{MODES, job};

fn allocations(source: &str, mode: &str) -> usize {
    let job = job(source, mode);
    // The first run sets up the thread's arena and the caches.
    run(&job);
    measure(|| run(&job)).1.allocations
}

#[test]
fn heap_allocations_for_one_component() {
    let mut table = format!("{:8}", "");
    MODES.iter().for_each(|mode| write!(table, "{mode:>12}").unwrap());
    for (name, source) in COMPONENTS {
        write!(table, "\n{name:8}").unwrap();
        MODES.iter().for_each(|mode| write!(table, "{:12}", allocations(source, mode)).unwrap());
    }
    insta::assert_snapshot!(table);
}
