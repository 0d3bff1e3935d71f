//! Renders on several threads, each with an engine of its own.
//!
//! A response with an `id` is written as soon as it is ready. One without waits for all earlier
//! requests, because its place is all that a host can know it by.

use std::collections::{BTreeMap, BTreeSet, VecDeque};
use std::io;
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};
use std::thread;

use super::lines::Line;
use super::{Answer, answer, large_thread, write};
use crate::engine::Engine;
use crate::limits::Limits;

/// How many requests may wait for a thread or for their turn. Beyond that the input is not read, so
/// a host that writes faster than we render cannot fill the memory.
const BACKLOG: usize = 64;

#[derive(Default)]
struct Pool {
    queue: Mutex<Queue>,
    has_work: Condvar,
    order: Mutex<Order>,
    has_room: Condvar,
}

#[derive(Default)]
struct Queue {
    /// Each with its number in the input.
    lines: VecDeque<(u64, Line)>,
    /// How many requests are waiting here or being rendered.
    unfinished: usize,
    is_closed: bool,
}

#[derive(Default)]
struct Order {
    unanswered: BTreeSet<u64>,
    held: BTreeMap<u64, Vec<u8>>,
    failure: Option<io::Error>,
}

pub fn serve(lines: impl Iterator<Item = io::Result<Line>>, limits: Limits) -> io::Result<()> {
    let cores = || thread::available_parallelism().map_or(1, usize::from);
    let most_threads = limits.threads.unwrap_or_else(cores);
    let pool = Pool::default();
    thread::scope(|scope| {
        let mut threads = 0;
        let result = (0..).zip(lines).try_for_each(|(number, line)| {
            // A host that sends one request at a time gets one thread, whose caches stay warm.
            if pool.submit(number, line?, most_threads + BACKLOG)? > threads
                && threads < most_threads
            {
                large_thread(limits).spawn_scoped(scope, || pool.work(limits))?;
                threads += 1;
            }
            io::Result::Ok(())
        });
        lock(&pool.queue).is_closed = true;
        pool.has_work.notify_all();
        result
    })?;
    lock(&pool.order).failure.take().map_or(Ok(()), Err)
}

impl Pool {
    /// Gives the number of threads that could be busy now.
    fn submit(&self, number: u64, line: Line, most_unanswered: usize) -> io::Result<usize> {
        let is_full = |order: &mut Order| order.unanswered.len() >= most_unanswered;
        let order = self.has_room.wait_while(lock(&self.order), is_full);
        let mut order = order.unwrap_or_else(PoisonError::into_inner);
        order.failure.take().map_or(Ok(()), Err)?;
        order.unanswered.insert(number);
        drop(order);

        let mut queue = lock(&self.queue);
        queue.lines.push_back((number, line));
        queue.unfinished += 1;
        self.has_work.notify_one();
        Ok(queue.unfinished)
    }

    fn work(&self, limits: Limits) {
        let mut engine = Engine::new(limits);
        while let Some((number, line)) = self.take() {
            let answer = answer(&mut engine, &line);
            lock(&self.queue).unfinished -= 1;
            lock(&self.order).deliver(number, answer);
            self.has_room.notify_one();
        }
    }

    fn take(&self) -> Option<(u64, Line)> {
        let is_idle = |queue: &mut Queue| queue.lines.is_empty() && !queue.is_closed;
        let queue = self.has_work.wait_while(lock(&self.queue), is_idle);
        queue.unwrap_or_else(PoisonError::into_inner).lines.pop_front()
    }
}

impl Order {
    fn deliver(&mut self, number: u64, answer: Answer) {
        if answer.has_id {
            self.write(number, &answer.json);
        } else {
            self.held.insert(number, answer.json);
        }
        while let Some(&oldest) = self.unanswered.first()
            && let Some(json) = self.held.remove(&oldest)
        {
            self.write(oldest, &json);
        }
    }

    fn write(&mut self, number: u64, json: &[u8]) {
        self.unanswered.remove(&number);
        if let Err(error) = write(json) {
            self.failure = Some(error);
        }
    }
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
