//! Nodes, links, risks and demands, with the figures that were stated and no others.

use std::sync::Arc;

use relroute_graph::NodeId;
use relroute_risk::RiskId;

use crate::text::clean;

/// The mean radius of the Earth.
const EARTH_RADIUS_KM: f64 = 6371.0088;

/// Where something is.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Position {
    /// A place on the Earth.
    Geographic {
        /// Degrees east, from -180 to 180.
        lon: f64,
        /// Degrees north, from -90 to 90.
        lat: f64,
    },
    /// A place in a drawing, in no known unit. It never gives a length.
    Planar {
        /// The horizontal coordinate.
        x: f64,
        /// The vertical coordinate.
        y: f64,
    },
}

impl Position {
    /// `(lon, lat)` or `(x, y)`.
    pub fn xy(self) -> (f64, f64) {
        match self {
            Self::Geographic { lon, lat } => (lon, lat),
            Self::Planar { x, y } => (x, y),
        }
    }

    /// Whether this is a place on the Earth.
    pub fn is_geographic(self) -> bool {
        matches!(self, Self::Geographic { .. })
    }

    /// The great-circle distance to `other`, if both are geographic.
    pub(crate) fn distance_km(self, other: Self) -> Option<f64> {
        if !(self.is_geographic() && other.is_geographic()) {
            return None;
        }
        let ((lon_a, lat_a), (lon_b, lat_b)) = (self.xy(), other.xy());
        let haversine = |degrees: f64| libm::pow(libm::sin(degrees.to_radians() / 2.0), 2.0);
        let shrink = libm::cos(lat_a.to_radians()) * libm::cos(lat_b.to_radians());
        let h = haversine(lat_b - lat_a) + shrink * haversine(lon_b - lon_a);
        Some(2.0 * EARTH_RADIUS_KM * libm::asin(h.clamp(0.0, 1.0).sqrt()))
    }
}

/// Whether the two numbers can be a longitude and a latitude.
pub(crate) fn on_earth((lon, lat): (f64, f64)) -> bool {
    lon.abs() <= 180.0 && lat.abs() <= 90.0
}

/// A name as it is kept: none at all when it is blank.
fn optional(name: &str) -> Option<Box<str>> {
    Some(clean(name)).filter(|name| !name.is_empty()).map(Box::from)
}

/// The risks in their first order, each once.
pub(crate) fn distinct(risks: impl IntoIterator<Item = RiskId>) -> Box<[RiskId]> {
    let mut risks: Vec<RiskId> = risks.into_iter().collect();
    if !risks.is_sorted_by(|a, b| a < b) {
        let mut seen = rustc_hash::FxHashSet::default();
        risks.retain(|&risk| seen.insert(risk));
    }
    risks.into()
}

macro_rules! named {
    () => {
        /// The id, unique among its kind. Spaces around it are dropped, and control characters
        /// become spaces.
        pub fn id(&self) -> &str {
            &self.id
        }

        /// The name for people, which need not be unique.
        pub fn name(&self) -> Option<&str> {
            self.name.as_deref()
        }

        /// The name if there is one, else the id.
        pub fn label(&self) -> &str {
            self.name().unwrap_or(self.id())
        }

        /// Sets the name.
        #[must_use]
        pub fn with_name(mut self, name: impl AsRef<str>) -> Self {
            self.name = optional(name.as_ref());
            self
        }
    };
}

macro_rules! placed {
    () => {
        /// Where it is.
        pub fn position(&self) -> Option<Position> {
            self.position
        }

        /// Sets where it is.
        #[must_use]
        pub fn with_position(mut self, position: Position) -> Self {
            self.position = Some(position);
            self
        }
    };
}

macro_rules! failing {
    () => {
        /// The stated probability of its own cause of failure.
        pub fn unavailability(&self) -> Option<f64> {
            self.unavailability
        }

        /// The risks of which any one takes it down.
        pub fn risks(&self) -> &[RiskId] {
            &self.risks
        }

        /// The supplies that take it down when all of them fail.
        pub fn supplies(&self) -> &[RiskId] {
            &self.supplies
        }

        /// States the probability of its own cause of failure.
        #[must_use]
        pub fn with_unavailability(mut self, unavailability: f64) -> Self {
            self.unavailability = Some(unavailability);
            self
        }

        /// Sets its risks. One that is given twice counts once.
        #[must_use]
        pub fn with_risks(mut self, risks: impl IntoIterator<Item = RiskId>) -> Self {
            self.risks = distinct(risks);
            self
        }

        /// Sets its supplies. One that is given twice counts once.
        #[must_use]
        pub fn with_supplies(mut self, supplies: impl IntoIterator<Item = RiskId>) -> Self {
            self.supplies = distinct(supplies);
            self
        }
    };
}

/// A site.
#[derive(Clone, Debug, PartialEq)]
pub struct Node {
    pub(crate) id: Arc<str>,
    pub(crate) name: Option<Box<str>>,
    pub(crate) position: Option<Position>,
    pub(crate) unavailability: Option<f64>,
    pub(crate) risks: Box<[RiskId]>,
    pub(crate) supplies: Box<[RiskId]>,
}

impl Node {
    /// A node of which only the id is known.
    pub fn new(id: impl AsRef<str>) -> Self {
        let id = clean(id.as_ref()).into();
        Self {
            id,
            name: None,
            position: None,
            unavailability: None,
            risks: [].into(),
            supplies: [].into(),
        }
    }

    named!();
    placed!();
    failing!();
}

/// A connection between two different nodes.
#[derive(Clone, Debug, PartialEq)]
pub struct Link {
    pub(crate) id: Arc<str>,
    pub(crate) name: Option<Box<str>>,
    pub(crate) source: NodeId,
    pub(crate) target: NodeId,
    pub(crate) length_km: Option<f64>,
    pub(crate) cost: Option<f64>,
    pub(crate) unavailability: Option<f64>,
    pub(crate) risks: Box<[RiskId]>,
    pub(crate) supplies: Box<[RiskId]>,
}

impl Link {
    /// A link of which only the id and the ends are known.
    pub fn new(id: impl AsRef<str>, source: NodeId, target: NodeId) -> Self {
        Self {
            id: clean(id.as_ref()).into(),
            name: None,
            source,
            target,
            length_km: None,
            cost: None,
            unavailability: None,
            risks: [].into(),
            supplies: [].into(),
        }
    }

    named!();
    failing!();

    /// The end that it starts from.
    pub fn source(&self) -> NodeId {
        self.source
    }

    /// The end that it leads to.
    pub fn target(&self) -> NodeId {
        self.target
    }

    /// The stated length. [`Network::length_km`](crate::Network::length_km) falls back on the
    /// coordinates.
    pub fn length_km(&self) -> Option<f64> {
        self.length_km
    }

    /// The stated cost, in the user's own unit.
    pub fn cost(&self) -> Option<f64> {
        self.cost
    }

    /// States the length.
    #[must_use]
    pub fn with_length_km(mut self, length_km: f64) -> Self {
        self.length_km = Some(length_km);
        self
    }

    /// States the cost.
    #[must_use]
    pub fn with_cost(mut self, cost: f64) -> Self {
        self.cost = Some(cost);
        self
    }
}

/// A shared cause of failure: a duct, a flood zone, or a supply such as a substation.
#[derive(Clone, Debug, PartialEq)]
pub struct Risk {
    pub(crate) id: Arc<str>,
    pub(crate) name: Option<Box<str>>,
    pub(crate) position: Option<Position>,
    pub(crate) probability: Option<f64>,
}

impl Risk {
    /// A risk of which only the id is known.
    pub fn new(id: impl AsRef<str>) -> Self {
        Self { id: clean(id.as_ref()).into(), name: None, position: None, probability: None }
    }

    named!();
    placed!();

    /// The stated probability that it has occurred at a given moment.
    pub fn probability(&self) -> Option<f64> {
        self.probability
    }

    /// States the probability.
    #[must_use]
    pub fn with_probability(mut self, probability: f64) -> Self {
        self.probability = Some(probability);
        self
    }
}

/// Two nodes between which a service is wanted.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Demand {
    pub(crate) source: NodeId,
    pub(crate) target: NodeId,
}

impl Demand {
    /// A demand from `source` to `target`.
    pub fn new(source: NodeId, target: NodeId) -> Self {
        Self { source, target }
    }

    /// Where it starts.
    pub fn source(self) -> NodeId {
        self.source
    }

    /// Where it ends.
    pub fn target(self) -> NodeId {
        self.target
    }
}
