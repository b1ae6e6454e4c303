//! GNPy's topology JSON, in which fibres and amplifiers are elements like the ROADMs that they
//! join.

use std::borrow::Cow;

use rustc_hash::FxHashMap;

use crate::draft::Draft;
use crate::error::{Error, Result, quoted};
use crate::field::{Field, Kind, Meaning, squeeze};
use crate::json::{self, Member};
use crate::lookup::unknown;
use crate::note::{Notes, Tally};
use crate::record::Record;
use crate::text::Lines;

enum Role<'a> {
    Roadm(Box<Record<'a>>),
    Transceiver(Box<Record<'a>>),
    /// With its length in km.
    Fibre(Option<f64>),
    /// An amplifier or a splice.
    Inline,
}

struct Element<'a> {
    uid: Cow<'a, str>,
    role: Role<'a>,
    line: usize,
    next: Vec<usize>,
}

/// The elements between two sites.
struct Chain {
    ends: [usize; 2],
    first_fibre: Option<usize>,
    km: Option<f64>,
}

pub(crate) fn read(text: &str, top: &[Member<'_>], draft: &mut Draft<'_>) -> Result<()> {
    draft.set_directed("true")?;
    draft.habits.lists_both_directions = true;
    if let Some(name) = json::find(top, &["network_name"]) {
        draft.set_name(&json::text(name)?);
    }
    let elements = read_elements(text, top, &mut draft.notes)?;
    let mut chains = follow_chains(&elements, draft)?;
    chains.sort_by_key(|chain| chain.first_fibre);

    // A transceiver is a site of its own only at the end of a fibre.
    let mut is_site: Vec<bool> =
        elements.iter().map(|element| matches!(element.role, Role::Roadm(_))).collect();
    for chain in chains.iter().filter(|chain| chain.first_fibre.is_some()) {
        chain.ends.iter().for_each(|&end| is_site[end] = true);
    }
    for (element, _) in elements.iter().zip(&is_site).filter(|(_, is_site)| **is_site) {
        if let Role::Roadm(record) | Role::Transceiver(record) = &element.role {
            draft.add(record)?;
        }
    }
    for chain in chains.iter().filter(|chain| chain.ends.iter().all(|&end| is_site[end])) {
        let [source, target] = chain.ends.map(|end| &elements[end]);
        let fibre = chain.first_fibre.map(|fibre| &elements[fibre]);
        let mut record =
            Record::between(Kind::Link, fibre.unwrap_or(source).line, &source.uid, &target.uid)?;
        fibre.map_or(Ok(()), |fibre| record.set(Field::Name, &*fibre.uid))?;
        chain.km.map_or(Ok(()), |km| record.set_number(Field::Length, km))?;
        draft.add(&record)?;
    }
    Ok(())
}

fn required<'a>(members: &[Member<'a>], key: &str) -> Result<&'a str> {
    json::find(members, &[key]).ok_or_else(|| Error::invalid(format!("\"{key}\" is missing")))
}

fn read_elements<'a>(
    text: &str,
    top: &[Member<'a>],
    notes: &mut Notes,
) -> Result<Vec<Element<'a>>> {
    let (mut lines, mut strange) = (Lines::new(text), Tally::default());
    let (mut elements, mut places) = (Vec::<Element<'a>>::new(), FxHashMap::default());
    json::objects(required(top, "elements")?, &mut lines, |members, _, line| {
        let uid = json::text(required(members, "uid")?)?;
        if let Some(first) = places.insert(uid.clone(), elements.len()) {
            let message = format!(
                "the uid {} is used twice, first on line {}",
                quoted(&uid),
                elements[first].line
            );
            return Err(Error::invalid(message));
        }
        let of_type = json::text(required(members, "type")?)?;
        let role = match &*squeeze(&of_type) {
            "roadm" => Role::Roadm(site(members, uid.clone(), line)?),
            "transceiver" => Role::Transceiver(site(members, uid.clone(), line)?),
            "fiber" | "ramanfiber" => Role::Fibre(fibre_km(members, &uid, line)?),
            "edfa" | "multibandamplifier" | "fused" => Role::Inline,
            _ => {
                strange.add(|| format!("{}, line {line}", quoted(&of_type)));
                Role::Inline
            }
        };
        elements.push(Element { uid, role, line, next: Vec::new() });
        Ok(())
    })?;
    let what = "of an unknown type taken as a splice, without a length";
    notes.warnings.extend(strange.note("unknown-type", "element", what));
    json::objects(required(top, "connections")?, &mut lines, |members, _, _| {
        let end = |key| {
            let uid = json::text(required(members, key)?)?;
            places
                .get(&uid)
                .copied()
                .ok_or_else(|| unknown("element", &uid, elements.iter().map(|each| &*each.uid)))
        };
        let (from, to) = (end("from_node")?, end("to_node")?);
        elements[from].next.push(to);
        Ok(())
    })?;
    for element in &mut elements {
        element.next.sort_unstable();
        element.next.dedup();
    }
    Ok(elements)
}

fn site<'a>(members: &[Member<'a>], uid: Cow<'a, str>, line: usize) -> Result<Box<Record<'a>>> {
    let mut record = Record::new(Kind::Node, line);
    record.set(Field::Id, uid)?;
    for (key, field) in [("city", Field::Name), ("longitude", Field::Lon), ("latitude", Field::Lat)]
    {
        if let Some(value) = json::find(members, &["metadata", "location", key]) {
            record.set(field, json::text(value)?)?;
        }
    }
    Ok(Box::new(record))
}

fn fibre_km(members: &[Member<'_>], uid: &str, line: usize) -> Result<Option<f64>> {
    let mut record = Record::new(Kind::Link, line);
    record.set(Field::Id, uid)?;
    let word = json::text(json::find(members, &["params", "length_units"]).unwrap_or("km"))?;
    let unknown_unit =
        || record.fault(Error::invalid(format!("length_units is {}, not km or m", quoted(&word))));
    let unit = Some(Field::Length.unit(&word.to_lowercase()).ok_or_else(unknown_unit)?);
    if let Some(length) = json::find(members, &["params", "length"]) {
        record.set(Meaning { unit, ..Field::Length.into() }, json::text(length)?)?;
    }
    Ok(record.number(Field::Length))
}

/// Follows every way out of a ROADM or a transceiver to the next one. Each element is passed at
/// most once.
fn follow_chains(elements: &[Element<'_>], draft: &mut Draft<'_>) -> Result<Vec<Chain>> {
    let is_end =
        |index: usize| matches!(elements[index].role, Role::Roadm(_) | Role::Transceiver(_));
    let (mut chains, mut passed, mut used) =
        (Vec::new(), vec![false; elements.len()], vec![false; elements.len()]);
    for start in (0..elements.len()).filter(|&index| is_end(index)) {
        for &first in &elements[start].next {
            let (mut at, mut inline) = (Some(first), Vec::new());
            while let Some(index) = at.filter(|&index| !is_end(index)) {
                let element = &elements[index];
                if std::mem::replace(&mut passed[index], true) || element.next.len() > 1 {
                    let message = format!(
                        "the line branches at {}, which is not a ROADM",
                        quoted(&element.uid)
                    );
                    return Err(Error::invalid(message).at(element.line));
                }
                inline.push(index);
                at = element.next.first().copied();
            }
            let Some(end) = at else { continue };
            let fibres = inline.iter().filter_map(|&index| match elements[index].role {
                Role::Fibre(km) => Some((index, km)),
                _ => None,
            });
            let first_fibre = fibres.clone().next().map(|(index, _)| index);
            chains.push(Chain {
                ends: [start, end],
                first_fibre,
                km: fibres.map(|(_, km)| km).sum(),
            });
            inline.iter().for_each(|&index| used[index] = true);
        }
    }
    let mut stray = Tally::default();
    for (element, _) in elements
        .iter()
        .zip(used)
        .filter(|(element, used)| !used && matches!(element.role, Role::Fibre(_)))
    {
        stray.add(|| format!("{}, line {}", quoted(&element.uid), element.line));
    }
    draft.notes.warnings.extend(stray.note(
        "stray-fibres",
        "fibre",
        "on no line between two sites ignored",
    ));
    Ok(chains)
}
