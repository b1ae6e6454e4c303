//! Many demands on many threads, delivered in a fixed order.
//!
//! Each thread takes the next job, answers it and leaves the pieces in a waiting room. Whoever
//! finds the next piece there delivers it. No thread waits for another unless it has run a whole
//! window ahead of the delivery, which is what bounds the memory.

use std::collections::BTreeMap;
use std::convert::Infallible;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};

use crate::demands::{BLOCK, Job, Jobs};
use crate::{Answer, Demands, Planner, Solver, Summary, Verdict};

/// A job is small enough for every thread to get about this many, so that they end together.
const JOBS_A_THREAD: u64 = 32;

/// A job is at most this large, so that results keep flowing.
const LARGEST_JOB: u64 = 4096;

impl Planner<'_> {
    /// Answers the demands on rayon's current thread pool, and streams the results in order.
    ///
    /// Each thread has a copy of `collect`, which folds an answer into a batch of consecutive
    /// demands: the place to format rows. `deliver` gets the batches one at a time, in the order of
    /// the demands, each with its verdicts; its first error ends the run. Where one batch ends and
    /// the next begins depends on the number of threads, and nothing else does. Neither function
    /// may itself use rayon.
    ///
    /// Memory does not grow with the number of demands.
    ///
    /// # Panics
    /// If a demand names a node that the graph does not have.
    pub fn run<B: Default + Send, E: Send>(
        &self,
        demands: &Demands,
        collect: impl FnMut(&mut B, &Answer) + Clone + Sync,
        deliver: impl FnMut(B, &[Verdict]) -> Result<(), E> + Send,
    ) -> Result<(), E> {
        let threads = rayon::current_num_threads() as u64;
        let size = (demands.count(self.graph()) / (threads * JOBS_A_THREAD)).clamp(1, LARGEST_JOB);
        let line = Line {
            room: Mutex::new(Room {
                jobs: demands.jobs(self.graph(), size as usize),
                waiting: BTreeMap::new(),
                delivered: 0,
                deliver: Some(deliver),
                result: Ok(()),
            }),
            moved: Condvar::new(),
            stopped: AtomicBool::new(false),
            window: (2 * BLOCK as u64).max(2 * threads * size),
        };
        let work = || {
            let _guard = StopOnPanic(&line);
            let (mut solver, mut collect) = (None, collect.clone());
            while let Some(job) = line.take() {
                let solver = solver.get_or_insert_with(|| self.solver());
                line.put(answer(solver, &job, &mut collect, &line.stopped));
            }
        };
        rayon::scope(|scope| (0..threads).for_each(|_| scope.spawn(|_| work())));
        line.room.into_inner().unwrap_or_else(PoisonError::into_inner).result
    }

    /// Answers the demands as [`run`](Self::run) does, and keeps only their summary.
    pub fn summarise(&self, demands: &Demands) -> Summary {
        let mut summary = Summary::default();
        self.each_verdict(demands, |verdict| summary.add(verdict));
        summary
    }

    pub(crate) fn each_verdict(&self, demands: &Demands, mut see: impl FnMut(&Verdict) + Send) {
        let deliver = |(), verdicts: &[Verdict]| {
            verdicts.iter().for_each(&mut see);
            Ok::<(), Infallible>(())
        };
        let Ok(()) = self.run(demands, |(), _| {}, deliver);
    }
}

/// The results of consecutive demands.
struct Piece<B> {
    place: u64,
    verdicts: Vec<Verdict>,
    batch: B,
}

impl<B> Piece<B> {
    fn end(&self) -> u64 {
        self.place + self.verdicts.len() as u64
    }
}

fn answer<B: Default>(
    solver: &mut Solver<'_>,
    job: &Job,
    mut collect: impl FnMut(&mut B, &Answer),
    stopped: &AtomicBool,
) -> Vec<Piece<B>> {
    let sources = || job.sources.iter().take_while(|_| !stopped.load(Ordering::Relaxed));
    let mut pieces: Vec<Piece<B>> = Vec::new();
    let mut keep = |place: u64, answer: &Answer| {
        if pieces.last().is_none_or(|piece| piece.end() != place) {
            pieces.push(Piece { place, verdicts: Vec::new(), batch: B::default() });
        }
        let piece = pieces.last_mut().expect("there is an open piece");
        piece.verdicts.push(answer.verdict());
        collect(&mut piece.batch, answer);
    };
    match job.targets[..] {
        [] => {}
        [target] => sources().for_each(|&(place, node)| keep(place, &solver.solve(node, target))),
        [first, ref others @ ..] => {
            // Hub by hub, because the solver keeps its work for one target.
            let mut best: Vec<_> = sources().map(|&(_, node)| solver.solve(node, first)).collect();
            for &hub in others {
                let pairs = sources().zip(best);
                best = pairs
                    .map(|(&(_, node), so_far)| so_far.or_better(solver.solve(node, hub)))
                    .collect();
            }
            sources().zip(&best).for_each(|(&(place, _), answer)| keep(place, answer));
        }
    }
    pieces
}

struct Line<'a, B, D, E> {
    room: Mutex<Room<'a, B, D, E>>,
    /// Signals that more was delivered, or that the run has stopped.
    moved: Condvar,
    stopped: AtomicBool,
    /// How many demands a job may start ahead of the delivery.
    window: u64,
}

struct Room<'a, B, D, E> {
    jobs: Jobs<'a>,
    waiting: BTreeMap<u64, Piece<B>>,
    delivered: u64,
    /// Absent while a thread is delivering.
    deliver: Option<D>,
    result: Result<(), E>,
}

impl<'a, B, D, E> Line<'a, B, D, E> {
    fn lock(&self) -> MutexGuard<'_, Room<'a, B, D, E>> {
        self.room.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn is_stopped(&self) -> bool {
        self.stopped.load(Ordering::Relaxed)
    }

    /// Jobs come by their first place, so the one that the delivery waits for never waits here.
    fn take(&self) -> Option<Job> {
        let mut room = self.lock();
        let job = room.jobs.next()?;
        while !self.is_stopped() && job.sources[0].0 >= room.delivered + self.window {
            room = self.moved.wait(room).unwrap_or_else(PoisonError::into_inner);
        }
        (!self.is_stopped()).then_some(job)
    }

    fn stop(&self) {
        let _room = self.lock();
        self.stopped.store(true, Ordering::Relaxed);
        self.moved.notify_all();
    }
}

impl<B, D: FnMut(B, &[Verdict]) -> Result<(), E>, E> Line<'_, B, D, E> {
    fn put(&self, pieces: Vec<Piece<B>>) {
        let mut room = self.lock();
        room.waiting.extend(pieces.into_iter().map(|piece| (piece.place, piece)));
        let Some(mut deliver) = room.deliver.take() else { return };
        let mut next = room.delivered;
        while let Some(piece) = room.waiting.remove(&next) {
            drop(room);
            next = piece.end();
            if let Err(error) = deliver(piece.batch, &piece.verdicts) {
                self.lock().result = Err(error);
                return self.stop();
            }
            room = self.lock();
            room.delivered = next;
            self.moved.notify_all();
        }
        room.deliver = Some(deliver);
    }
}

/// Lets a panic reach the caller, where the other threads would wait for ever.
struct StopOnPanic<'l, 'a, B, D, E>(&'l Line<'a, B, D, E>);

impl<B, D, E> Drop for StopOnPanic<'_, '_, B, D, E> {
    fn drop(&mut self) {
        if std::thread::panicking() {
            self.0.stop();
        }
    }
}
