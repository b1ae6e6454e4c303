//! The experiments of Feijoo and others on a telecontrol network: Tables I and II, and Figures 4
//! and 6 of the paper.

mod network;

use anyhow::{Result, ensure};
use indicatif::ProgressBar;
use rayon::prelude::*;
use relroute_bayes::published::Algorithm;
use relroute_graph::generate::Probabilities;

use self::network::{NODE_UNAVAILABILITY, Network, Run, Search};
use super::Lab;
use crate::plot::Plot;
use crate::table::{Table, fixed, percent, row, scientific};

/// Losses that differ by less than this factor are the same.
const SAME: f64 = 1.0 + 1e-9;

const HOPS: Search = Search::Published(Algorithm::Hops);
const AVAILABILITY: Search = Search::Published(Algorithm::Availability);
const BHANDARI: Search = Search::Published(Algorithm::Bhandari);

/// The searches of Tables I and II, in the paper's order.
const COMPARED: [Search; 4] = [HOPS, AVAILABILITY, BHANDARI, connectivity(Some(10))];

const fn connectivity(paths: Option<usize>) -> Search {
    Search::Published(Algorithm::Connectivity { paths })
}

pub(super) fn run(lab: &mut Lab) -> Result<()> {
    let half_width = 2.47e-8 * 3f64.sqrt();
    let uniform = Probabilities::uniform(3.74e-5 - half_width, 3.74e-5 + half_width)?;
    let heavy_tailed = Probabilities::heavy_tailed(5.76e-5, 1.82e-4)?;
    let stops = lab.choose(&[2, 5, 10, 20][..], &[2, 3, 5, 10, 20, 50, 100]);
    let studies = [
        Study::new(lab, "uniform", uniform, stops)?,
        Study::new(lab, "heavy-tailed", heavy_tailed, stops)?,
    ];

    lab.table(studies[0].losses("table-1", [4.52e-5, 3.53e-5, 1.18e-5, 1.17e-5]))?;
    lab.table(studies[1].losses("table-2", [5.41e-5, 1.22e-5, 6.01e-6, 5.39e-6]))?;
    lab.table(gains(&studies))?;
    lab.table(by_distance(&studies))?;
    figure_4(lab)?;
    studies.iter().try_for_each(|study| study.figure_6(lab, stops))
}

/// Every search on one network.
struct Study {
    links: &'static str,
    distances: Vec<usize>,
    runs: Vec<Run>,
}

impl Study {
    fn new(lab: &Lab, links: &'static str, shape: Probabilities, stops: &[usize]) -> Result<Self> {
        let network = Network::mesh(shape)?;
        let mut searches = vec![HOPS, AVAILABILITY, BHANDARI, Search::Default];
        searches.extend(stops.iter().map(|&stop| connectivity(Some(stop))));
        let progress = lab.progress(links, searches.len() * network.sites.len());
        let runs: Result<_> = searches.par_iter().map(|&s| network.route(s, &progress)).collect();
        let study = Self { links, distances: network.distances(), runs: runs? };
        let proven = study.of(Search::Default).proven;
        ensure!(proven == network.sites.len(), "the default solver left a site unproven");
        Ok(study)
    }

    fn of(&self, search: Search) -> &Run {
        self.runs.iter().find(|run| run.search == search).expect("the search has been run")
    }

    /// Each site's loss under a search, and its least possible loss.
    fn sites(&self, search: Search) -> impl Iterator<Item = (f64, f64)> + Clone {
        let losses = |search| self.of(search).losses.iter().copied();
        losses(search).zip(losses(Search::Default))
    }

    /// The share of sites that a search gives their best pair.
    fn best_pairs(&self, search: Search) -> String {
        percent(mean(self.sites(search).map(|(loss, least)| f64::from(loss <= least * SAME))))
    }

    fn mean_loss(&self, search: Search) -> f64 {
        mean(self.sites(search).map(|(loss, _)| loss))
    }

    /// Table I or II.
    fn losses(&self, name: &str, published: [f64; 4]) -> Table {
        let title =
            format!("Loss of connectivity at {} sites, {} links", self.distances.len(), self.links);
        let columns = ["search", "paper", "mean loss", "times the least", "best pair", "us a site"];
        let mut table = Table::new(name, title, columns).times(["us a site"]);
        let compared = COMPARED.into_iter().zip(published.map(|loss| format!("{loss:.2e}")));
        for (search, published) in compared.chain([(Search::Default, "-".into())]) {
            table.push(row![
                search,
                published,
                scientific(self.mean_loss(search)),
                fixed(self.mean_loss(search) / self.mean_loss(Search::Default), 4),
                self.best_pairs(search),
                fixed(self.of(search).microseconds, 1),
            ]);
        }
        table
    }

    /// Loss against effort as M grows.
    fn figure_6(&self, lab: &mut Lab, stops: &[usize]) -> Result<()> {
        let name = format!("figure-6-{}", self.links);
        let title = format!("Loss against effort, {} links", self.links);
        let growing = stops.iter().map(|&stop| connectivity(Some(stop)));
        let columns =
            ["search", "mean loss", "best pair", "proven", "out of budget", "steps", "us a site"];
        let mut table = Table::new(&name, &title, columns).times(["us a site"]);
        for search in growing.clone().chain([BHANDARI, Search::Default]) {
            let run = self.of(search);
            table.push(row![
                search,
                scientific(self.mean_loss(search)),
                self.best_pairs(search),
                run.proven,
                run.cut_short,
                run.steps.map_or("-".into(), |steps| steps.to_string()),
                fixed(run.microseconds, 1),
            ]);
        }
        lab.table(table)?;

        let point = |search| (self.of(search).microseconds, self.mean_loss(search));
        let label = format!("connectivity, M = {} to {}", stops[0], stops[stops.len() - 1]);
        let plot = Plot::new(name, title, "CPU microseconds a site", "mean loss of connectivity")
            .log_x()
            .log_y()
            .series(label, growing.map(point))
            .series("bhandari", [point(BHANDARI)])
            .series("default", [point(Search::Default)]);
        lab.plot(plot)
    }
}

/// The most that any search could gain on Bhandari's.
fn gains(studies: &[Study]) -> Table {
    let title = "Downtime that the default solver's pairs save on Bhandari's";
    let mut table = Table::new("gain", title, ["links", "sites", "saved", "without the ends"]);
    // The ends' own downtime is the same for every pair, and can hide all else.
    let ends = NODE_UNAVAILABILITY * (2.0 - NODE_UNAVAILABILITY);
    for study in studies {
        let mut sites: Vec<_> = study.sites(BHANDARI).collect();
        // Rounding must not order the sites that gain nothing.
        let gain = |&(theirs, least): &(f64, f64)| (theirs / least).max(SAME);
        sites.sort_by(|one, other| gain(other).total_cmp(&gain(one)));
        for (label, sites) in [("all", &sites[..]), ("the ten that gain most", &sites[..10])] {
            let saved: f64 = sites.iter().map(|&(theirs, least)| (theirs - least).max(0.0)).sum();
            let of = |floor: f64| sites.iter().map(|&(theirs, _)| theirs - floor).sum::<f64>();
            table.push(row![
                study.links,
                label,
                percent(saved / of(0.0)),
                percent(saved / of(ends))
            ]);
        }
    }
    table
}

/// The paper's sites reach a concentrator near them, so the rows of short routes are its case.
fn by_distance(studies: &[Study]) -> Table {
    let title = "Mean loss as a multiple of the default solver's, by the fewest links to the hub";
    let columns = ["links", "distance", "sites"].map(String::from);
    let mut table =
        Table::new("distance", title, columns.into_iter().chain(COMPARED.map(|s| s.to_string())));
    for study in studies {
        for (label, range) in
            [("1-3", 1..4), ("4-6", 4..7), ("7-9", 7..10), ("10+", 10..usize::MAX)]
        {
            let within = |search| {
                let sites = study.sites(search).zip(&study.distances);
                sites.filter(|&(_, distance)| range.contains(distance)).map(|(losses, _)| losses)
            };
            let ratio = |search| {
                let (losses, least): (Vec<_>, Vec<_>) = within(search).unzip();
                fixed(mean(losses) / mean(least), 2)
            };
            let key = row![study.links, label, within(Search::Default).count()];
            table.push(key.into_iter().chain(COMPARED.map(ratio)));
        }
    }
    table
}

fn figure_4(lab: &mut Lab) -> Result<()> {
    let (x, y) = (9e-8, 1e-7);
    let title = format!("Six nodes with two poor links, x = {x:e} and y = {y:e}");
    let columns = ["z", "z^2", "bhandari", "6yz", "connectivity", "default", "bhandari / default"];
    let mut table = Table::new("figure-4", &title, columns);
    let mut curves = [const { Vec::new() }; 3];
    for z in [1e-6, 1e-5, 1e-4, 1e-3, 1e-2] {
        let network = Network::six_nodes([x, y, z])?;
        let loss = |search| anyhow::Ok(network.route(search, &ProgressBar::hidden())?.losses[0]);
        let losses = [loss(BHANDARI)?, loss(connectivity(None))?, loss(Search::Default)?];
        let [min_sum, published, default] = losses.map(scientific);
        let [poor, good] = [z * z, 6.0 * y * z].map(scientific);
        let ratio = fixed(losses[0] / losses[2], 1);
        table.push(row![format!("{z:e}"), poor, min_sum, good, published, default, ratio]);
        curves.iter_mut().zip(losses).for_each(|(curve, loss)| curve.push((z, loss)));
    }
    lab.table(table)?;
    let [min_sum, published, default] = curves;
    let plot =
        Plot::new("figure-4", title, "unavailability z of a poor link", "loss of connectivity")
            .log_x()
            .log_y()
            .series("bhandari", min_sum)
            .series("connectivity", published)
            .series("default", default);
    lab.plot(plot)
}

fn mean(values: impl IntoIterator<Item = f64>) -> f64 {
    let (sum, count) =
        values.into_iter().fold((0.0, 0.0), |(sum, n), value| (sum + value, n + 1.0));
    sum / count
}
