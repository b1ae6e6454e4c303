//! The routes and the evidence that `eval` and `diagnose` are given.

use std::io::Write;

use anyhow::{Context, Result, anyhow, bail, ensure};
use relroute_bayes::BayesNet;
use relroute_graph::{Ends, Hop, NodeId, Path};
use relroute_risk::{Cause, Evidence, Model, ModelError};

use super::request::ends;
use crate::args;
use crate::load::Loaded;
use crate::output::figures;
use crate::output::file::Destination;
use crate::output::names::Names;
use crate::output::prose::{fact, some_of};
use crate::output::terminal::Out;

/// Checked routes with the same ends, and evidence that is possible.
pub(super) struct Service {
    pub(super) routes: Vec<Path>,
    pub(super) ends: Ends,
    pub(super) evidence: Vec<(Cause, Evidence)>,
    /// The model, given the evidence.
    pub(super) observed: Model,
}

impl Service {
    /// Also writes the file of `--bif`.
    pub(super) fn new(args: &args::Service, loaded: &Loaded, names: &Names<'_>) -> Result<Self> {
        let (routes, ends) = (routes(args, loaded, names)?, ends(args.perfect_ends));
        let mut evidence = Vec::new();
        for (option, lists, seen) in
            [("--down", &args.down, Evidence::Down), ("--up", &args.up, Evidence::Up)]
        {
            for list in lists {
                evidence.extend(
                    loaded.causes(list).context(option)?.into_iter().map(|cause| (cause, seen)),
                );
            }
        }
        for (cause, ratio) in &args.likelihood {
            evidence
                .push((loaded.cause(cause).context("--likelihood")?, Evidence::Likelihood(*ratio)));
        }
        let mut observed = loaded.model().clone();
        for &(cause, seen) in &evidence {
            observed
                .observe(cause, seen)
                .map_err(|error| impossible(&error, loaded.model(), names))?;
        }
        if let Some(file) = &args.bif {
            let bif =
                BayesNet::new(loaded.model(), &routes, ends)?.to_bif(|cause| names.cause_id(cause));
            Destination::new(file, &loaded.files)?.write(|out| out.write_all(bif.as_bytes()))?;
        }
        Ok(Self { routes, ends, evidence, observed })
    }

    /// The heading of a text result, and what was observed.
    pub(super) fn introduce(&self, out: &mut Out, names: &Names<'_>, what: &str) -> Result<()> {
        let (from, to) = (names.node(self.routes[0].source()), names.node(self.routes[0].target()));
        let perfect = if self.ends == Ends::Perfect { ", with perfect ends" } else { "" };
        writeln!(out, "{from} to {to}: {what}{perfect}\n")?;
        for (index, &(cause, seen)) in self.evidence.iter().enumerate() {
            let seen = match seen {
                Evidence::Likelihood(ratio) => {
                    format!("has a likelihood ratio of {}", figures::typed(ratio))
                }
                Evidence::Down => "is down".into(),
                _ => "is up".into(),
            };
            fact(
                out,
                if index == 0 { "Given" } else { "" },
                format!("{} {seen}", names.cause(cause)),
            )?;
        }
        Ok(())
    }
}

fn impossible(error: &ModelError, model: &Model, names: &Names<'_>) -> anyhow::Error {
    let &ModelError::ImpossibleEvidence(cause) = error else { return error.clone().into() };
    let why = match (model.probability(cause), cause) {
        (0.0, Cause::Node(_)) => "never fails on its own; --node-unavailability lets nodes fail",
        (0.0, _) => "has probability 0, so it cannot occur",
        (1.0, _) => "has probability 1, so it always occurs",
        _ => "cannot be both down and up",
    };
    anyhow!("the evidence is impossible: {} {why}", names.cause(cause))
}

fn routes(args: &args::Service, loaded: &Loaded, names: &Names<'_>) -> Result<Vec<Path>> {
    let starts = args.from.iter().map(|name| loaded.node(name).context("--from"));
    let starts = starts.collect::<Result<Vec<_>>>()?;
    ensure!(
        starts.len() <= 1 || starts.len() == args.route_links.len(),
        "give --from once, or once for each --route-links"
    );
    let mut routes = Vec::new();
    for list in &args.route {
        routes.push(by_nodes(list, loaded, names).with_context(|| format!("--route {list}"))?);
    }
    for (list, &start) in args.route_links.iter().zip(starts.iter().cycle()) {
        routes.push(
            by_links(list, start, loaded, names)
                .with_context(|| format!("--route-links {list}"))?,
        );
    }
    let (source, target) = (routes[0].source(), routes[0].target());
    if args.route_links.is_empty() && starts.first().is_some_and(|&start| start != source) {
        bail!(
            "--from is {}, but the route starts at {}",
            names.node(starts[0]),
            names.node(source)
        );
    }
    for (index, route) in routes.iter_mut().enumerate() {
        if !loaded.graph().is_directed() && (route.target(), route.source()) == (source, target) {
            route.reverse();
        }
        let joins = |one, other| format!("{} to {}", names.node(one), names.node(other));
        ensure!(
            (route.source(), route.target()) == (source, target),
            "the routes have different ends: route 1 joins {}, and route {} joins {}",
            joins(source, target),
            index + 1,
            joins(route.source(), route.target()),
        );
    }
    Ok(routes)
}

fn by_nodes(list: &str, loaded: &Loaded, names: &Names<'_>) -> Result<Path> {
    let nodes = loaded.nodes(list)?;
    let mut path = Path::at(*nodes.first().context("a route needs at least one node")?);
    for &next in &nodes[1..] {
        check_new(&path, next, names)?;
        let leaving = loaded.graph().outgoing(path.target());
        let hops: Vec<_> = leaving.iter().filter(|hop| hop.node == next).collect();
        let (from, to) = (names.node(path.target()), names.node(next));
        match hops[..] {
            [] => bail!("the route has a gap: no link leads from {from} to {to}"),
            [&hop] => path.push(hop),
            _ => bail!(
                "the hop from {from} to {to} is ambiguous: it has the parallel links {}.\n\
                 Name the links, with --from and --route-links.",
                some_of(hops.iter().map(|hop| names.link(hop.link)), 10)
            ),
        }
    }
    Ok(path)
}

fn by_links(list: &str, start: NodeId, loaded: &Loaded, names: &Names<'_>) -> Result<Path> {
    let mut path = Path::at(start);
    for link in loaded.links(list)? {
        let leaving = loaded.graph().outgoing(path.target());
        let hop: Hop = *leaving.iter().find(|hop| hop.link == link).with_context(|| {
            let (link, node) = (names.cause(link.into()), names.node(path.target()));
            format!("the route has a gap: {link} does not leave {node}")
        })?;
        check_new(&path, hop.node, names)?;
        path.push(hop);
    }
    Ok(path)
}

fn check_new(path: &Path, node: NodeId, names: &Names<'_>) -> Result<()> {
    ensure!(
        !path.nodes().contains(&node),
        "the route has a loop: it visits {} twice",
        names.node(node)
    );
    Ok(())
}
