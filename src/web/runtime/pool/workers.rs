//! The workers that vote. They share no memory: each gets the points once, and then small tasks.

use std::cell::RefCell;
use std::time::Duration;

use futures_channel::oneshot;
use leptos::prelude::*;
use leptos::task::spawn_local;
use wasm_bindgen::JsValue;

use super::handle::{self, WorkerHandle};
use crate::web::browser::parameter;
use crate::web::model::protocol::{Reply, Request, RowData};
use crate::web::model::state::Edits;
use crate::web::model::{Priority, Schedule};
use crate::web::post::{decode, encode};
use crate::web::store::Messages;
use cocircle_detect::{Cancelled, PointSet};
use cocircle_geometry::Region;

const MAX_WORKERS: usize = 8;
/// So many failures of one worker in a row are not bad luck.
const MAX_FAILURES: u32 = 3;
const TICK: Duration = Duration::from_millis(500);
/// A worker that was killed sends no event. It counts as dead after this many ticks of silence
/// with work in hand, and one more for every 20,000 points, which it may be sorting.
const MAX_SILENT_TICKS: usize = 6;

thread_local! {
    static POOL: RefCell<Option<Pool>> = const { RefCell::new(None) };
}

pub(super) struct Pool {
    workers: Vec<Worker>,
    schedule: Schedule<Request, Reply>,
    waiters: [Option<Waiter>; Priority::ALL.len()],
    /// Raised to stop whoever holds a priority.
    epochs: [u32; Priority::ALL.len()],
    /// What a worker must be told to hold the present points: `Load`, then `ApplyEdits`.
    setup_messages: Vec<JsValue>,
    points: usize,
    /// Whether a search is under way, for which background work waits.
    is_searching: bool,
    is_broken: bool,
    messages: Messages,
}

#[derive(Default)]
struct Worker {
    handle: Option<WorkerHandle>,
    is_ready: bool,
    silent_ticks: usize,
    failures: u32,
}

pub(super) struct Waiter {
    pub finished: oneshot::Sender<Vec<Reply>>,
    pub progress: Box<dyn Fn(f64)>,
}

pub(super) fn with_pool<T>(act: impl FnOnce(&mut Pool) -> T) -> T {
    POOL.with_borrow_mut(|pool| act(pool.as_mut().expect("the pool is started first")))
}

/// Starts the workers. A failure that restarting does not cure is told in an alert.
pub fn start(messages: Messages) {
    let cores = (window().navigator().hardware_concurrency() as usize).min(MAX_WORKERS);
    let count =
        parameter("workers").and_then(|count| count.parse().ok()).unwrap_or(cores).clamp(1, 32);
    POOL.set(Some(Pool {
        workers: (0..count).map(|_| Worker::default()).collect(),
        schedule: Schedule::new(count),
        waiters: Default::default(),
        epochs: Default::default(),
        setup_messages: Vec::new(),
        points: 0,
        is_searching: false,
        is_broken: false,
        messages,
    }));
    spawn_workers(0..count);
    set_interval(|| with_pool(Pool::tick), TICK);
}

fn spawn_workers(workers: std::ops::Range<usize>) {
    spawn_local(async move {
        let program = handle::program("worker").await;
        for worker in workers {
            let on_message = move |message| with_pool(|pool| pool.on_message(worker, message));
            match program.clone().and_then(|program| WorkerHandle::start(&program, on_message)) {
                Ok(handle) => with_pool(|pool| pool.workers[worker].handle = Some(handle)),
                Err(cause) => with_pool(|pool| pool.on_worker_failure(worker, &cause)),
            }
        }
    });
}

/// Gives every worker new points, and stops all work on the old ones.
pub fn load(points: &PointSet, rows: &RowData) {
    let message = encode(&Request::Load(points.clone(), rows.clone()));
    with_pool(|pool| {
        pool.points = points.len();
        pool.setup_messages.clear();
        pool.broadcast(message);
    });
}

/// Tells every worker how the loaded points are changed.
pub fn apply_edits(edits: Edits, region: Option<Region>) {
    let message = encode(&Request::ApplyEdits { edits, region });
    with_pool(|pool| {
        pool.setup_messages.truncate(1);
        pool.broadcast(message);
    });
}

pub fn cancel(priority: Priority) {
    with_pool(|pool| pool.cancel(priority));
}

/// While a search runs, the work that draws and charts its predecessor waits.
pub fn set_searching(is_searching: bool) {
    with_pool(|pool| {
        pool.is_searching = is_searching;
        pool.dispatch();
    });
}

impl Pool {
    fn broadcast(&mut self, message: JsValue) {
        for priority in Priority::ALL {
            self.cancel(priority);
        }
        for (index, worker) in self.workers.iter().enumerate().filter(|(_, worker)| worker.is_ready)
        {
            worker.post(&message);
            self.schedule.sent_untracked(index);
        }
        self.setup_messages.push(message);
    }

    pub fn worker_count(&self) -> usize {
        self.workers.len()
    }

    /// Stops the earlier work of this priority, and gives the epoch in which to submit more.
    pub fn take_over(&mut self, priority: Priority) -> u32 {
        self.cancel(priority);
        self.epochs[priority as usize]
    }

    fn cancel(&mut self, priority: Priority) {
        self.epochs[priority as usize] += 1;
        self.waiters[priority as usize] = None;
        self.schedule.cancel(priority);
    }

    pub fn submit(
        &mut self,
        priority: Priority,
        epoch: u32,
        requests: Vec<Request>,
        waiter: Waiter,
    ) -> Result<(), Cancelled> {
        if epoch != self.epochs[priority as usize]
            || (self.is_broken && priority > Priority::Search)
        {
            return Err(Cancelled);
        }
        // The user has asked for something new, which is worth another try.
        if std::mem::take(&mut self.is_broken) {
            spawn_workers(0..self.workers.len());
        }
        self.schedule.submit(priority, requests);
        self.waiters[priority as usize] = Some(waiter);
        self.deliver_finished(priority);
        self.dispatch();
        Ok(())
    }

    fn dispatch(&mut self) {
        let last_priority = if self.is_searching { Priority::Search } else { Priority::Charts };
        // Twice, since a worker may hold two tasks and idle ones come first.
        for max_held in 0..2 {
            for (index, worker) in self.workers.iter().enumerate() {
                if worker.is_ready
                    && self.schedule.load(index) <= max_held
                    && let Some(request) = self.schedule.assign(index, last_priority)
                {
                    worker.post(&encode(request));
                }
            }
        }
    }

    fn on_message(&mut self, index: usize, message: Result<JsValue, String>) {
        let worker = &mut self.workers[index];
        worker.silent_ticks = 0;
        match message.map(decode) {
            Err(cause) => self.on_worker_failure(index, &cause),
            Ok(Reply::Ready) => {
                worker.is_ready = true;
                for message in &self.setup_messages {
                    worker.post(message);
                    self.schedule.sent_untracked(index);
                }
            }
            Ok(reply) => {
                if let Some((priority, fraction)) = self.schedule.complete(index, reply) {
                    worker.failures = 0;
                    if let Some(waiter) = &self.waiters[priority as usize] {
                        (waiter.progress)(fraction);
                    }
                    self.deliver_finished(priority);
                }
            }
        }
        self.dispatch();
    }

    fn deliver_finished(&mut self, priority: Priority) {
        if let Some(replies) = self.schedule.take_finished(priority)
            && let Some(waiter) = self.waiters[priority as usize].take()
        {
            _ = waiter.finished.send(replies);
        }
    }

    fn tick(&mut self) {
        for index in 0..self.workers.len() {
            let worker = &mut self.workers[index];
            worker.silent_ticks =
                if self.schedule.load(index) > 0 { worker.silent_ticks + 1 } else { 0 };
            // Each failure doubles the patience, in case the machine is merely slow.
            if worker.silent_ticks > (MAX_SILENT_TICKS + self.points / 20_000) << worker.failures {
                self.on_worker_failure(index, "it stopped answering");
                self.dispatch();
            }
        }
    }

    fn on_worker_failure(&mut self, index: usize, cause: &str) {
        let failures = self.workers[index].failures + 1;
        self.workers[index] = Worker { failures, ..Worker::default() };
        self.schedule.recall(index);
        if self.is_broken {
            return;
        }
        if failures < MAX_FAILURES {
            return spawn_workers(index..index + 1);
        }
        self.is_broken = true;
        for priority in Priority::ALL {
            self.cancel(priority);
        }
        self.workers.fill_with(Worker::default);
        self.schedule = Schedule::new(self.workers.len());
        self.messages.alert.show(format!(
            "The search stopped, because a worker failed {failures} times in a row ({cause}). Your data and \
             settings are kept. Change a setting to try again, or reload the page."
        ));
    }
}

impl Worker {
    fn post(&self, message: &JsValue) {
        if let Some(handle) = &self.handle {
            handle.post(message);
        }
    }
}
