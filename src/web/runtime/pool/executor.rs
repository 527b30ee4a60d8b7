//! The pool as a search sees it.

use std::cell::Cell;
use std::rc::Rc;

use futures_channel::oneshot;

use super::workers::{Waiter, with_pool};
use crate::web::model::Priority;
use crate::web::model::protocol::{Reply, Request};
use cocircle_detect::{Cancelled, Executor, SearchEvent, Task, TaskOutput};

/// Runs tasks at one priority, until somebody else takes that or it is cancelled.
pub struct WorkerExecutor {
    priority: Priority,
    epoch: u32,
    points: usize,
    span: Cell<(f64, f64)>,
    progress: Rc<dyn Fn(f64)>,
    listener: Box<dyn Fn(SearchEvent)>,
}

impl WorkerExecutor {
    /// Stops the priority's earlier work. `points` is how many vote.
    pub fn take(priority: Priority, points: usize) -> Self {
        let epoch = with_pool(|pool| pool.take_over(priority));
        Self {
            priority,
            epoch,
            points,
            span: Cell::default(),
            progress: Rc::new(|_| {}),
            listener: Box::new(|_| {}),
        }
    }

    /// `progress` is told the fraction of a search that is done, and must not use the pool.
    pub fn watched(
        self,
        progress: impl Fn(f64) + 'static,
        listener: impl Fn(SearchEvent) + 'static,
    ) -> Self {
        Self { progress: Rc::new(progress), listener: Box::new(listener), ..self }
    }

    pub async fn ask(&self, request: Request) -> Result<Reply, Cancelled> {
        self.ask_all(vec![request]).await?.pop().ok_or(Cancelled)
    }

    async fn ask_all(&self, requests: Vec<Request>) -> Result<Vec<Reply>, Cancelled> {
        let (finished, replies) = oneshot::channel();
        let (from, to) = self.span.get();
        let progress = self.progress.clone();
        let waiter = Waiter {
            finished,
            progress: Box::new(move |fraction| progress(from + (to - from) * fraction)),
        };
        with_pool(|pool| pool.submit(self.priority, self.epoch, requests, waiter))?;
        replies.await.map_err(|_| Cancelled)
    }
}

impl Executor for WorkerExecutor {
    fn point_count(&self) -> usize {
        self.points
    }

    fn workers(&self) -> usize {
        with_pool(|pool| pool.worker_count())
    }

    /// Background work comes in crumbs, so that a slider never waits for it.
    fn max_task_ms(&self) -> f64 {
        if self.priority == Priority::Charts { 3.0 } else { 20.0 }
    }

    async fn run(&self, tasks: Vec<Task>) -> Result<Vec<TaskOutput>, Cancelled> {
        let done = |reply| match reply {
            Reply::Performed(done) => Ok(done),
            _ => Err(Cancelled),
        };
        self.ask_all(tasks.into_iter().map(Request::Perform).collect())
            .await?
            .into_iter()
            .map(done)
            .collect()
    }

    fn report(&self, event: SearchEvent) {
        match event {
            SearchEvent::Progress(span) => self.span.set((span.start, span.end)),
            event => (self.listener)(event),
        }
    }
}
