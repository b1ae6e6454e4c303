//! Gathers what the page shows from a stream of answers.

use std::io::{self, Write};

use relroute_graph::{Budget, Ends};
use relroute_io::Network;
use relroute_plan::{Answer, Summary};
use relroute_risk::{Evaluator, Model};

use crate::{data, html};

const MOST_ROUTED: usize = 5_000;
const MOST_UNROUTED: usize = 1_000;
/// The histogram's step, in nines.
pub(crate) const BIN_WIDTH: f64 = 0.25;
/// Up to sixteen nines, and one bin for all that have more.
const BINS: usize = 65;

/// One self-contained HTML page about a plan, or about one demand.
///
/// The page lists the 5,000 routed demands that are down most often, of which the earlier wins a
/// tie, and the first 1,000 without routes. Only those are kept, so memory does not grow with the
/// plan. Its totals, its histogram and its ranking of causes cover every demand. The same answers
/// in the same order give the same bytes.
#[derive(Debug)]
pub struct Report<'a> {
    pub(crate) network: &'a Network,
    pub(crate) model: &'a Model,
    pub(crate) ends: Ends,
    pub(crate) title: String,
    pub(crate) description: String,
    pub(crate) notes: Vec<String>,
    pub(crate) summary: Summary,
    pub(crate) histogram: Vec<u64>,
    /// By cause, summed over the demands.
    pub(crate) downtime: Vec<f64>,
    /// How many demands are missing from `downtime`.
    pub(crate) unexplained: u64,
    pub(crate) unrouted: Vec<(Answer, Option<String>)>,
    worst: Worst,
    evaluator: Evaluator<'a>,
}

impl<'a> Report<'a> {
    /// A report without demands. `model` and `ends` must be what the answers were found under.
    pub fn new(network: &'a Network, model: &'a Model, ends: Ends) -> Self {
        Self {
            network,
            model,
            ends,
            title: "Routing plan".into(),
            description: String::new(),
            notes: Vec::new(),
            summary: Summary::default(),
            histogram: vec![0; BINS],
            downtime: vec![0.0; model.cause_count()],
            unexplained: 0,
            unrouted: Vec::new(),
            worst: Worst::default(),
            evaluator: Evaluator::new(model, ends),
        }
    }

    /// Sets the heading, such as the network's name.
    #[must_use]
    pub fn with_title(mut self, title: impl Into<String>) -> Self {
        self.title = title.into();
        self
    }

    /// Sets the line under the heading, which says what was asked for.
    #[must_use]
    pub fn with_description(mut self, description: impl Into<String>) -> Self {
        self.description = description.into();
        self
    }

    /// Marks and counts the demands added from now on that are down more often than this.
    #[must_use]
    pub fn with_goal(mut self, unavailability: impl Into<Option<f64>>) -> Self {
        if let Some(goal) = unavailability.into() {
            self.summary = self.summary.with_goal(goal);
        }
        self
    }

    /// Adds sentences to the page's assumptions.
    #[must_use]
    pub fn with_notes(mut self, notes: impl IntoIterator<Item = impl ToString>) -> Self {
        self.notes.extend(notes.into_iter().map(|note| note.to_string()));
        self
    }

    /// Takes in one demand, with the `reason` in words if it has no routes.
    ///
    /// This costs about two exact evaluations of its routes.
    ///
    /// # Panics
    /// If the answer is of another network.
    pub fn add(&mut self, answer: &Answer, reason: Option<&str>) {
        self.summary.add(&answer.verdict());
        let Some(unavailability) = answer.unavailability() else {
            if self.unrouted.len() < MOST_UNROUTED {
                self.unrouted.push((answer.clone(), reason.map(String::from)));
            }
            return;
        };
        // The slack keeps a figure that is round but for its last bits in the better bin.
        let nines = 1e-10 - libm::log10(unavailability);
        self.histogram[((nines / BIN_WIDTH) as usize).min(BINS - 1)] += 1;
        self.worst.offer(answer);

        match self.evaluator.downtime_by_cause(answer.paths(), &mut Budget::default().start()) {
            Ok(causes) => causes
                .into_iter()
                .for_each(|(cause, downtime)| self.downtime[self.model.index(cause)] += downtime),
            Err(_) => self.unexplained += 1,
        }
    }

    /// Writes the page. It needs no other file and no network.
    pub fn write_html(&self, writer: impl Write) -> io::Result<()> {
        html::write(writer, &data::gather(self, &self.worst.sorted()))
    }
}

/// The routed answers that are down most often.
#[derive(Debug, Default)]
struct Worst {
    /// Up to twice as many as are wanted, so that trimming costs little for each.
    answers: Vec<Answer>,
    /// A later answer must be worse than this to matter.
    bar: Option<f64>,
}

impl Worst {
    fn offer(&mut self, answer: &Answer) {
        if answer.unavailability() > self.bar {
            self.answers.push(answer.clone());
        }
        if self.answers.len() == 2 * MOST_ROUTED {
            self.answers = self.sorted().into_iter().cloned().collect();
            self.bar = self.answers.last().and_then(Answer::unavailability);
        }
    }

    fn sorted(&self) -> Vec<&Answer> {
        let down = |answer: &Answer| answer.unavailability().unwrap_or(1.0);
        let mut answers: Vec<_> = self.answers.iter().collect();
        answers.sort_by(|one, other| down(other).total_cmp(&down(one)));
        answers.truncate(MOST_ROUTED);
        answers
    }
}
