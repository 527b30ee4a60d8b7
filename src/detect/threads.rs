//! The native crew: rayon's threads around one workshop.

use std::ops::Range;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Mutex, PoisonError};

use rayon::prelude::*;

use super::{Crew, Detection, Done, Event, Settings, Stopped, Task, Workshop, detect};
use crate::sphere::Point;

/// Runs tasks on the current rayon pool.
pub struct Threads<'a> {
    workshop: Workshop,
    progress: &'a (dyn Fn(f64) + Sync),
    span: Mutex<Range<f64>>,
}

impl<'a> Threads<'a> {
    pub fn new(points: impl Into<Arc<[Point]>>) -> Self {
        Self {
            workshop: Workshop::new(points.into()),
            progress: &|_| {},
            span: Mutex::new(0.0..0.0),
        }
    }

    /// `progress` is told the fraction of a search that is done.
    pub fn with_progress(self, progress: &'a (dyn Fn(f64) + Sync)) -> Self {
        Self { progress, ..self }
    }

    pub fn detect(&self, settings: &Settings) -> Detection {
        pollster::block_on(detect(self, settings, None)).expect("threads never stop a search")
    }
}

impl Crew for Threads<'_> {
    fn points(&self) -> usize {
        self.workshop.points().len()
    }

    fn hands(&self) -> usize {
        rayon::current_num_threads()
    }

    async fn run(&self, tasks: Vec<Task>) -> Result<Vec<Done>, Stopped> {
        let Range { start, end } = self.span.lock().unwrap_or_else(PoisonError::into_inner).clone();
        let finished = AtomicUsize::new(0);
        let perform = |task| {
            let done = self.workshop.perform(task);
            let share = (finished.fetch_add(1, Ordering::Relaxed) + 1) as f64 / tasks.len() as f64;
            (self.progress)(start + (end - start) * share);
            done
        };
        Ok(tasks.par_iter().with_max_len(1).map(perform).collect())
    }

    fn tell(&self, event: Event) {
        if let Event::Next(span) = event {
            *self.span.lock().unwrap_or_else(PoisonError::into_inner) = span;
        }
    }
}
