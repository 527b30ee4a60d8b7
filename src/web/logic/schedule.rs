//! Which worker does what next.
//!
//! Each lane holds one batch of tasks at most, so a newer batch replaces an older one and no queue
//! builds up. A hand holds a task or two, so what was replaced ends within a slice or two.

use std::collections::VecDeque;

/// The kinds of work, most urgent first.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub enum Lane {
    Sample,
    Search,
    Hover,
    Unvoted,
    GlobeDetail,
    PlaneDetail,
    Export,
    Charts,
}

impl Lane {
    pub const ALL: [Self; 8] = [
        Self::Sample,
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
    lane: Lane,
    serial: u32,
    index: usize,
}

pub struct Schedule<T, D> {
    batches: [Option<Batch<T, D>>; Lane::ALL.len()],
    /// What each hand has yet to answer, oldest first. A chore has no ticket.
    hands: Vec<VecDeque<Option<Ticket>>>,
    serial: u32,
}

impl<T, D> Schedule<T, D> {
    pub fn new(hands: usize) -> Self {
        Self {
            batches: Default::default(),
            hands: (0..hands).map(|_| VecDeque::new()).collect(),
            serial: 0,
        }
    }

    pub fn submit(&mut self, lane: Lane, tasks: Vec<T>) {
        self.serial = self.serial.wrapping_add(1);
        let (waiting, outcomes) =
            ((0..tasks.len()).collect(), tasks.iter().map(|_| None).collect());
        self.batches[lane as usize] =
            Some(Batch { serial: self.serial, missing: tasks.len(), tasks, waiting, outcomes });
    }

    pub fn cancel(&mut self, lane: Lane) {
        self.batches[lane as usize] = None;
    }

    /// Notes that `hand` was sent something whose answer nobody waits for.
    pub fn chore(&mut self, hand: usize) {
        self.hands[hand].push_back(None);
    }

    pub fn load(&self, hand: usize) -> usize {
        self.hands[hand].len()
    }

    /// The next task for `hand`, from the lanes up to `last_lane`.
    pub fn assign(&mut self, hand: usize, last_lane: Lane) -> Option<&T> {
        let lanes =
            Lane::ALL.into_iter().zip(&mut self.batches).filter(|(lane, _)| *lane <= last_lane);
        let (lane, batch) = lanes
            .filter_map(|(lane, batch)| Some((lane, batch.as_mut()?)))
            .find(|(_, batch)| !batch.waiting.is_empty())?;
        // A second task hides the round trip, but at a batch's end it would keep others idle.
        let room =
            if lane == Lane::Search && batch.waiting.len() >= self.hands.len() { 2 } else { 1 };
        if self.hands[hand].len() >= room {
            return None;
        }
        let index = batch.waiting.pop_front()?;
        self.hands[hand].push_back(Some(Ticket { lane, serial: batch.serial, index }));
        Some(&batch.tasks[index])
    }

    /// Takes the answer to the oldest thing that `hand` holds. If that is still wanted, gives its
    /// lane and the share of its batch that is done.
    pub fn complete(&mut self, hand: usize, outcome: D) -> Option<(Lane, f64)> {
        let ticket = self.hands[hand].pop_front()??;
        let batch = self.batch_of(&ticket)?;
        batch.outcomes[ticket.index] = Some(outcome);
        batch.missing -= 1;
        Some((ticket.lane, 1.0 - batch.missing as f64 / batch.tasks.len() as f64))
    }

    /// The outcomes of the lane's batch, once all are in.
    pub fn take_finished(&mut self, lane: Lane) -> Option<Vec<D>> {
        self.batches[lane as usize]
            .take_if(|batch| batch.missing == 0)?
            .outcomes
            .into_iter()
            .collect()
    }

    /// Puts back what a hand that has died was holding.
    pub fn recall(&mut self, hand: usize) {
        for ticket in std::mem::take(&mut self.hands[hand]).into_iter().flatten() {
            if let Some(batch) = self.batch_of(&ticket) {
                batch.waiting.push_front(ticket.index);
            }
        }
    }

    fn batch_of(&mut self, ticket: &Ticket) -> Option<&mut Batch<T, D>> {
        self.batches[ticket.lane as usize].as_mut().filter(|batch| batch.serial == ticket.serial)
    }
}
