//! The workers that vote. They share no memory: each gets the points once, and then small tasks.

mod crew;
mod errand;
mod link;

use std::cell::RefCell;
use std::time::Duration;

use futures_channel::oneshot;
use leptos::prelude::*;
use leptos::task::spawn_local;
use wasm_bindgen::JsValue;

pub use crew::Team;
pub use errand::{cancel_errand, run_errand};

use super::browser::parameter;
use super::logic::{Lane, Schedule};
use super::post::{decode, encode};
use super::protocol::{Reply, Request};
use super::state::Edits;
use cocircle_detect::{Cancelled, PointSet};
use cocircle_geometry::Region;
use link::Link;

const MAX_WORKERS: usize = 8;
/// So many failures of one worker in a row are not bad luck.
const MAX_FAILURES: u32 = 3;
const TICK: Duration = Duration::from_millis(500);
/// A worker that was killed sends no event. It counts as dead after this many ticks of silence
/// with work in hand, and one more for every 20,000 points, which it may be sorting.
const PATIENCE: usize = 6;

thread_local! {
    static POOL: RefCell<Option<Pool>> = const { RefCell::new(None) };
}

struct Pool {
    hands: Vec<Hand>,
    schedule: Schedule<Request, Reply>,
    waiters: [Option<Waiter>; Lane::ALL.len()],
    /// Raised to stop whoever holds a lane.
    epochs: [u32; Lane::ALL.len()],
    /// What a worker must be told to hold the present points: `Load`, then `Amend`.
    briefing: Vec<JsValue>,
    points: usize,
    /// Whether a search is under way, for which background work waits.
    is_searching: bool,
    is_broken: bool,
    alert: RwSignal<Option<String>>,
}

#[derive(Default)]
struct Hand {
    link: Option<Link>,
    is_ready: bool,
    silent_ticks: usize,
    failures: u32,
}

struct Waiter {
    finished: oneshot::Sender<Vec<Reply>>,
    progress: Box<dyn Fn(f64)>,
}

fn with_pool<T>(act: impl FnOnce(&mut Pool) -> T) -> T {
    POOL.with_borrow_mut(|pool| act(pool.as_mut().expect("the pool is started first")))
}

/// Starts the workers. A failure that restarting does not cure is told in `alert`.
pub fn start(alert: RwSignal<Option<String>>) {
    let cores = (window().navigator().hardware_concurrency() as usize).min(MAX_WORKERS);
    let count =
        parameter("workers").and_then(|count| count.parse().ok()).unwrap_or(cores).clamp(1, 32);
    POOL.set(Some(Pool {
        hands: (0..count).map(|_| Hand::default()).collect(),
        schedule: Schedule::new(count),
        waiters: Default::default(),
        epochs: Default::default(),
        briefing: Vec::new(),
        points: 0,
        is_searching: false,
        is_broken: false,
        alert,
    }));
    hire(0..count);
    set_interval(|| with_pool(Pool::tick), TICK);
}

fn hire(hands: std::ops::Range<usize>) {
    spawn_local(async move {
        let module = link::module("worker").await;
        for hand in hands {
            let hear = move |heard| with_pool(|pool| pool.hear(hand, heard));
            match module.clone().and_then(|module| Link::start("worker", &module, hear)) {
                Ok(link) => with_pool(|pool| pool.hands[hand].link = Some(link)),
                Err(cause) => with_pool(|pool| pool.lose(hand, &cause)),
            }
        }
    });
}

/// Gives every worker new points, and stops all work on the old ones.
pub fn load(points: &PointSet) {
    let message = encode(&Request::Load(points.clone()));
    with_pool(|pool| {
        pool.points = points.len();
        pool.briefing.clear();
        pool.brief_all(message);
    });
}

/// Tells every worker how the loaded points are changed.
pub fn amend(edits: Edits, region: Option<Region>) {
    let message = encode(&Request::Amend { edits, region });
    with_pool(|pool| {
        pool.briefing.truncate(1);
        pool.brief_all(message);
    });
}

pub fn cancel(lane: Lane) {
    with_pool(|pool| pool.cancel(lane));
}

/// While a search runs, the lanes that draw and chart its predecessor wait.
pub fn set_searching(is_searching: bool) {
    with_pool(|pool| {
        pool.is_searching = is_searching;
        pool.deal();
    });
}

impl Pool {
    fn brief_all(&mut self, message: JsValue) {
        Lane::ALL
            .into_iter()
            .filter(|&lane| lane != Lane::Sample)
            .for_each(|lane| self.cancel(lane));
        for (index, hand) in self.hands.iter().enumerate().filter(|(_, hand)| hand.is_ready) {
            hand.post(&message);
            self.schedule.chore(index);
        }
        self.briefing.push(message);
    }

    fn cancel(&mut self, lane: Lane) {
        self.epochs[lane as usize] += 1;
        self.waiters[lane as usize] = None;
        self.schedule.cancel(lane);
    }

    fn submit(
        &mut self,
        lane: Lane,
        epoch: u32,
        requests: Vec<Request>,
        waiter: Waiter,
    ) -> Result<(), Cancelled> {
        if epoch != self.epochs[lane as usize] || (self.is_broken && lane > Lane::Search) {
            return Err(Cancelled);
        }
        // The user has asked for something new, which is worth another try.
        if std::mem::take(&mut self.is_broken) {
            hire(0..self.hands.len());
        }
        self.schedule.submit(lane, requests);
        self.waiters[lane as usize] = Some(waiter);
        self.hand_over(lane);
        self.deal();
        Ok(())
    }

    fn deal(&mut self) {
        let last_lane = if self.is_searching { Lane::Search } else { Lane::Charts };
        // Twice, since a hand may hold two tasks and idle ones come first.
        for most_held in 0..2 {
            for (index, hand) in self.hands.iter().enumerate() {
                if hand.is_ready
                    && self.schedule.load(index) <= most_held
                    && let Some(request) = self.schedule.assign(index, last_lane)
                {
                    hand.post(&encode(request));
                }
            }
        }
    }

    fn hear(&mut self, index: usize, heard: Result<JsValue, String>) {
        let hand = &mut self.hands[index];
        hand.silent_ticks = 0;
        match heard.map(decode) {
            Err(cause) => self.lose(index, &cause),
            Ok(Reply::Ready) => {
                hand.is_ready = true;
                for message in &self.briefing {
                    hand.post(message);
                    self.schedule.chore(index);
                }
            }
            Ok(reply) => {
                if let Some((lane, share)) = self.schedule.complete(index, reply) {
                    hand.failures = 0;
                    self.waiters[lane as usize].iter().for_each(|waiter| (waiter.progress)(share));
                    self.hand_over(lane);
                }
            }
        }
        self.deal();
    }

    fn hand_over(&mut self, lane: Lane) {
        if let Some(replies) = self.schedule.take_finished(lane)
            && let Some(waiter) = self.waiters[lane as usize].take()
        {
            _ = waiter.finished.send(replies);
        }
    }

    fn tick(&mut self) {
        for index in 0..self.hands.len() {
            let hand = &mut self.hands[index];
            hand.silent_ticks =
                if self.schedule.load(index) > 0 { hand.silent_ticks + 1 } else { 0 };
            // Each failure doubles the patience, in case the machine is merely slow.
            if hand.silent_ticks > (PATIENCE + self.points / 20_000) << hand.failures {
                self.lose(index, "it stopped answering");
                self.deal();
            }
        }
    }

    fn lose(&mut self, index: usize, cause: &str) {
        let failures = self.hands[index].failures + 1;
        self.hands[index] = Hand { failures, ..Hand::default() };
        self.schedule.recall(index);
        if self.is_broken {
            return;
        }
        if failures < MAX_FAILURES {
            return hire(index..index + 1);
        }
        self.is_broken = true;
        Lane::ALL.into_iter().for_each(|lane| self.cancel(lane));
        self.hands.fill_with(Hand::default);
        self.schedule = Schedule::new(self.hands.len());
        self.alert.set(Some(format!(
            "The search stopped, because a worker failed {failures} times in a row ({cause}). Your data and \
             settings are kept. Change a setting to try again, or reload the page."
        )));
    }
}

impl Hand {
    fn post(&self, message: &JsValue) {
        self.link.iter().for_each(|link| link.post(message));
    }
}
