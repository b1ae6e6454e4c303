//! Net2Plan's `.n2p`: one layer of one-way links, and the shared risk groups.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::draft::Draft;
use crate::error::{Result, quoted};
use crate::field::{Field, Kind};
use crate::lookup::unknown;
use crate::note::counted;
use crate::record::Record;
use crate::xml::{self, Element, Step};

struct Layer {
    id: String,
    name: String,
    is_default: bool,
    links: FxHashSet<String>,
}

impl Layer {
    fn label(&self) -> &str {
        if self.name.is_empty() { &self.id } else { &self.name }
    }
}

pub(crate) fn read(text: &str, draft: &mut Draft<'_>) -> Result<()> {
    draft.set_directed("true")?;
    draft.habits.lists_both_directions = true;
    let mut layers = survey(text, draft)?.into_iter();
    let layer = layers.next();
    let is_ours = |link: &String| layer.as_ref().is_some_and(|layer| layer.links.contains(link));
    let other_links = layers.flat_map(|other| other.links).filter(|link| !is_ours(link)).collect();
    let mut reader = Reader { layer, other_links, group: None, couples: FxHashMap::default() };
    xml::walk(text, |step, element, around| match step {
        Step::Open => reader.open(element, around, draft),
        Step::Close if element.name == "srg" => {
            reader.group.take().map_or(Ok(()), |group| draft.add(&group))
        }
        Step::Close => Ok(()),
    })
}

/// The layers, with the one to read first: the user's choice, else the lowest that has links.
fn survey(text: &str, draft: &mut Draft<'_>) -> Result<Vec<Layer>> {
    let mut layers: Vec<Layer> = Vec::new();
    let (mut upper_links, mut upper_layers) = (FxHashSet::default(), FxHashSet::default());
    xml::walk(text, |step, element, around| {
        let owned = |attribute| element.get(attribute).unwrap_or_default().to_owned();
        match (step, &*element.name, around.last().map(|parent| &*parent.name), layers.last_mut()) {
            (Step::Close, ..) => {}
            (_, "layer", ..) => {
                let is_default = element.get("isDefaultLayer") == Some("true");
                layers.push(Layer {
                    id: owned("id"),
                    name: owned("name"),
                    is_default,
                    links: FxHashSet::default(),
                });
            }
            (_, "link", Some("layer"), Some(layer)) => {
                layer.links.insert(owned("id"));
            }
            (_, _, Some("network"), _) => {
                upper_links.extend(element.get("upperLayerLinkId").map(str::to_owned));
                upper_layers.extend(element.get("upperLayerId").map(str::to_owned));
            }
            _ => {}
        }
        Ok(())
    })?;
    let chosen = match &draft.options.layer {
        Some(wanted) => {
            let found = layers
                .iter()
                .position(|layer| layer.name.eq_ignore_ascii_case(wanted) || layer.id == *wanted);
            Some(found.ok_or_else(|| unknown("layer", wanted, layers.iter().map(Layer::label)))?)
        }
        None => (0..layers.len()).min_by_key(|&index| {
            let layer = &layers[index];
            let carried =
                upper_layers.contains(&layer.id) || !layer.links.is_disjoint(&upper_links);
            (layer.links.is_empty(), carried, !layer.is_default)
        }),
    };
    if let Some(chosen) = chosen {
        layers.swap(0, chosen);
    }
    if layers.len() > 1 && draft.options.layer.is_none() {
        let message = format!(
            "of {}, the lowest is read: {} (--layer)",
            counted(layers.len(), "layer"),
            quoted(layers[0].label())
        );
        draft.notes.assume("layer", layers.len(), message);
    }
    Ok(layers)
}

struct Reader {
    /// The oldest files have no layers.
    layer: Option<Layer>,
    other_links: FxHashSet<String>,
    group: Option<Record<'static>>,
    couples: FxHashMap<String, u32>,
}

/// The record of an element. The oldest files number their elements by position.
fn record(
    kind: Kind,
    element: &Element,
    fields: &[(&str, Field)],
    draft: &Draft<'_>,
) -> Result<Record<'static>> {
    let mut record = Record::new(kind, element.line);
    record.set(
        Field::Id,
        element.get("id").map_or_else(|| draft.count(kind).to_string(), str::to_owned),
    )?;
    for &(attribute, field) in [("name", Field::Name)].iter().chain(fields) {
        record.set(field, element.get(attribute).unwrap_or_default().to_owned())?;
    }
    Ok(record)
}

impl Reader {
    fn open(&mut self, element: &Element, around: &[Element], draft: &mut Draft<'_>) -> Result<()> {
        let chosen = self.layer.as_ref();
        let in_chosen = |layer: Option<&str>| {
            chosen.zip(layer).is_none_or(|(chosen, layer)| chosen.id == layer)
        };
        if !in_chosen(
            around.iter().find(|outer| outer.name == "layer").and_then(|layer| layer.get("id")),
        ) {
            return Ok(());
        }
        match (around.last().map_or("", |parent| &parent.name), &*element.name, &mut self.group) {
            ("", _, _) => draft.set_name(element.get("name").unwrap_or_default()),
            ("network" | "physicalTopology", "node", _) => {
                draft.add(&record(
                    Kind::Node,
                    element,
                    &[("xCoord", Field::X), ("yCoord", Field::Y)],
                    draft,
                )?)?;
            }
            ("layer" | "physicalTopology", "link", _) => self.add_link(element, draft)?,
            ("layer", "demand", _) | ("demandSet", "demandEntry", _) => {
                let ends = [("ingressNodeId", Field::Source), ("egressNodeId", Field::Target)];
                draft.add(&record(Kind::Demand, element, &ends, draft)?)?;
            }
            (_, "srg", _) => self.group = Some(self.group(element, draft)?),
            ("srg", "node", Some(group)) => {
                group.push_item(
                    Field::Nodes,
                    element.get("nodeId").map_or(element.required("id"), Ok)?.to_owned(),
                )?;
            }
            ("srg", "link", Some(group)) if in_chosen(element.get("layerId")) => {
                group.push_item(
                    Field::Links,
                    element.get("linkId").map_or(element.required("id"), Ok)?.to_owned(),
                )?;
            }
            _ => {}
        }
        Ok(())
    }

    fn add_link(&mut self, element: &Element, draft: &mut Draft<'_>) -> Result<()> {
        let fields = [
            ("originNodeId", Field::Source),
            ("destinationNodeId", Field::Target),
            ("lengthInKm", Field::Length),
            ("linkLengthInKm", Field::Length),
        ];
        draft.add(&record(Kind::Link, element, &fields, draft)?)?;
        if let (Some(id), Some(reverse)) =
            (element.get("id"), element.get("bidirectionalPairId").filter(|&id| id != "-1"))
        {
            let next = self.couples.len() as u32 + 1;
            draft.couple_last_link(*self.couples.entry(id.min(reverse).to_owned()).or_insert(next));
        }
        Ok(())
    }

    fn group(&self, element: &Element, draft: &Draft<'_>) -> Result<Record<'static>> {
        let times = [
            ("meanTimeToFailInHours", Field::Mttf),
            ("meanTimeToRepairInHours", Field::Mttr),
            ("mttf", Field::Mttf),
            ("mttr", Field::Mttr),
        ];
        let mut group = record(Kind::Risk, element, &times, draft)?;
        let listed = |attribute| element.get(attribute).unwrap_or_default().split_whitespace();
        listed("nodes").try_for_each(|node| group.push_item(Field::Nodes, node.to_owned()))?;
        listed("links")
            .filter(|&link| !self.other_links.contains(link))
            .try_for_each(|link| group.push_item(Field::Links, link.to_owned()))?;
        Ok(group)
    }
}
