//! `diagnose`.

use std::io::Write;

use anyhow::Result;
use relroute_bayes::BayesNet;
use relroute_risk::Evidence;

use super::service::Service;
use crate::Exit;
use crate::args::{Diagnose, Format};
use crate::load::Loaded;
use crate::output::names::Names;
use crate::output::table::{
    self,
    Column::{Left, Right},
};
use crate::output::terminal::Out;
use crate::output::{csv, figures, json, prose};

pub(crate) fn run(args: &Diagnose, out: &mut Out) -> Result<Exit> {
    let loaded = Loaded::read(&args.input)?;
    let names = Names::new(&loaded.network);
    let service = Service::new(&args.service, &loaded, &names)?;
    let observe = |so_far: relroute_bayes::Evidence, &(cause, seen)| match seen {
        Evidence::Likelihood(ratio) => so_far.likelihood(cause, ratio),
        Evidence::Down => so_far.down(cause),
        _ => so_far.up(cause),
    };
    let evidence = service.evidence.iter().fold(relroute_bayes::Evidence::new(), observe);
    let net = BayesNet::new(loaded.model(), &service.routes, service.ends)?;
    let (causes, unavailability) = (net.diagnose(&evidence)?, net.unavailability(&evidence)?);
    match args.format {
        Format::Text => {
            let what = match service.routes.len() {
                1 => "what broke, given that the route is down".into(),
                2 => "what broke, given that both routes are down".into(),
                count => format!("what broke, given that all {count} routes are down"),
            };
            service.introduce(out, &names, &what)?;
            prose::fact(out, "Availability", figures::in_full(unavailability))?;
            writeln!(out)?;
            let rows = causes.iter().map(|one| {
                [
                    names.cause(one.cause),
                    figures::share(one.posterior),
                    figures::probability(one.prior),
                ]
            });
            table::write(out, [Left("Cause"), Right("Probability"), Right("Prior")], rows)?;
        }
        Format::Json => out.write_all(&json::document(|fields| {
            fields.objects("causes", &causes, |fields, one| {
                fields.field("cause", names.cause_id(one.cause));
                fields.field("prior", one.prior);
                fields.field("posterior", one.posterior);
            });
            fields.field("unavailability", unavailability);
            loaded.notes_json(fields);
        }))?,
        Format::Csv => {
            let mut table = b"cause,prior,posterior\n".to_vec();
            for one in &causes {
                csv::row(&mut table, |row| {
                    row.text(&names.cause_id(one.cause)).value(one.prior).value(one.posterior);
                });
            }
            out.write_all(&table)?;
        }
    }
    Ok(Exit::Answered)
}
