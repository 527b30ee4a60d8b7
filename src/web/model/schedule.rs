//! Which worker does what next.
//!
//! Each priority holds one batch of tasks at most, so a newer batch replaces an older one and no
//! queue builds up. A worker holds a task or two, so what was replaced soon ends.

use std::collections::VecDeque;

/// The kinds of work, most urgent first.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub enum Priority {
    Search,
    Hover,
    Unvoted,
    GlobeDetail,
    PlaneDetail,
    Export,
    Charts,
}

impl Priority {
    pub const ALL: [Self; 7] = [
        Self::Search,
        Self::Hover,
        Self::Unvoted,
        Self::GlobeDetail,
        Self::PlaneDetail,
        Self::Export,
        Self::Charts,
    ];
}

struct Batch<T, D> {
    serial: u32,
    tasks: Vec<T>,
    waiting: VecDeque<usize>,
    outcomes: Vec<Option<D>>,
    missing: usize,
}

struct Ticket {
    priority: Priority,
    serial: u32,
    index: usize,
}

pub struct Schedule<T, D> {
    batches: [Option<Batch<T, D>>; Priority::ALL.len()],
    /// What each worker has yet to answer, oldest first. An untracked message has no ticket.
    workers: Vec<VecDeque<Option<Ticket>>>,
    serial: u32,
}

impl<T, D> Schedule<T, D> {
    pub fn new(workers: usize) -> Self {
        Self {
            batches: Default::default(),
            workers: (0..workers).map(|_| VecDeque::new()).collect(),
            serial: 0,
        }
    }

    pub fn submit(&mut self, priority: Priority, tasks: Vec<T>) {
        self.serial = self.serial.wrapping_add(1);
        let waiting = (0..tasks.len()).collect();
        let outcomes = tasks.iter().map(|_| None).collect();
        self.batches[priority as usize] =
            Some(Batch { serial: self.serial, missing: tasks.len(), tasks, waiting, outcomes });
    }

    pub fn cancel(&mut self, priority: Priority) {
        self.batches[priority as usize] = None;
    }

    /// Notes that `worker` was sent something whose answer nobody waits for.
    pub fn sent_untracked(&mut self, worker: usize) {
        self.workers[worker].push_back(None);
    }

    pub fn load(&self, worker: usize) -> usize {
        self.workers[worker].len()
    }

    /// The next task for `worker`, from the priorities up to `last_priority`.
    pub fn assign(&mut self, worker: usize, last_priority: Priority) -> Option<&T> {
        let priorities = Priority::ALL
            .into_iter()
            .zip(&mut self.batches)
            .filter(|(priority, _)| *priority <= last_priority);
        let (priority, batch) = priorities
            .filter_map(|(priority, batch)| Some((priority, batch.as_mut()?)))
            .find(|(_, batch)| !batch.waiting.is_empty())?;
        // A second task hides the round trip, but at a batch's end it would keep others idle.
        let room = if priority == Priority::Search && batch.waiting.len() >= self.workers.len() {
            2
        } else {
            1
        };
        if self.workers[worker].len() >= room {
            return None;
        }
        let index = batch.waiting.pop_front()?;
        self.workers[worker].push_back(Some(Ticket { priority, serial: batch.serial, index }));
        Some(&batch.tasks[index])
    }

    /// Takes the answer to the oldest thing that `worker` holds. If that is still wanted, gives its
    /// priority and the fraction of its batch that is done.
    pub fn complete(&mut self, worker: usize, outcome: D) -> Option<(Priority, f64)> {
        let ticket = self.workers[worker].pop_front()??;
        let batch = self.batch_of(&ticket)?;
        batch.outcomes[ticket.index] = Some(outcome);
        batch.missing -= 1;
        Some((ticket.priority, 1.0 - batch.missing as f64 / batch.tasks.len() as f64))
    }

    /// The outcomes of the priority's batch, once all are in.
    pub fn take_finished(&mut self, priority: Priority) -> Option<Vec<D>> {
        self.batches[priority as usize]
            .take_if(|batch| batch.missing == 0)?
            .outcomes
            .into_iter()
            .collect()
    }

    /// Puts back what a worker that has died was holding.
    pub fn recall(&mut self, worker: usize) {
        for ticket in std::mem::take(&mut self.workers[worker]).into_iter().flatten() {
            if let Some(batch) = self.batch_of(&ticket) {
                batch.waiting.push_front(ticket.index);
            }
        }
    }

    fn batch_of(&mut self, ticket: &Ticket) -> Option<&mut Batch<T, D>> {
        self.batches[ticket.priority as usize]
            .as_mut()
            .filter(|batch| batch.serial == ticket.serial)
    }
}
