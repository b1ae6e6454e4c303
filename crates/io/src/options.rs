//! The choices that a reader cannot always make from the file alone.

use std::path::{Path, PathBuf};

/// Defines an enum whose values have the lowercase names that a command line gives them.
macro_rules! choice {
    (
        $(#[$meta:meta])*
        pub enum $name:ident ($noun:literal) { $($(#[$variant_meta:meta])* $variant:ident = $text:literal,)* }
    ) => {
        $(#[$meta])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[non_exhaustive]
        pub enum $name { $($(#[$variant_meta])* $variant,)* }

        impl $name {
            /// Every value.
            pub const ALL: &'static [Self] = &[$(Self::$variant),*];

            /// The name that it displays as and is parsed from.
            pub fn name(self) -> &'static str {
                match self { $(Self::$variant => $text,)* }
            }
        }

        impl std::fmt::Display for $name {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.write_str(self.name())
            }
        }

        impl std::str::FromStr for $name {
            type Err = crate::Error;

            fn from_str(text: &str) -> crate::Result<Self> {
                Self::ALL.iter().copied().find(|value| value.name().eq_ignore_ascii_case(text)).ok_or_else(|| {
                    let (text, names) = (crate::error::quoted(text), [$($text),*].join(", "));
                    crate::Error::invalid(format!("no {} is called {text}; choose from {names}", $noun))
                })
            }
        }
    };
}
pub(crate) use choice;

choice! {
    /// A format that can be read.
    pub enum InputFormat ("input format") {
        /// relroute's own JSON.
        Native = "native",
        /// The node-link JSON of NetworkX and TopoHub.
        NodeLink = "node-link",
        /// GNPy's topology JSON.
        Gnpy = "gnpy",
        /// The Graph Modelling Language, as in the Topology Zoo.
        Gml = "gml",
        /// GraphML.
        GraphMl = "graphml",
        /// SNDlib's native text.
        Sndlib = "sndlib",
        /// SNDlib's XML.
        SndlibXml = "sndlib-xml",
        /// Net2Plan's `.n2p`.
        Net2Plan = "net2plan",
        /// The LEMON graph format, with an optional `@srlgs` section.
        Lgf = "lgf",
        /// The `.gr` of the DIMACS challenges.
        Dimacs = "dimacs",
        /// Two nodes and an optional weight on each line, without a header.
        EdgeList = "edge-list",
        /// A table with a header, whose cells are parted by commas, semicolons, tabs or bars.
        Csv = "csv",
        /// An xlsx or ods workbook. It needs the feature `workbook`.
        Workbook = "workbook",
    }
}

choice! {
    /// What to do with links that are listed once per direction.
    #[derive(Default)]
    pub enum Directions ("way to treat directions") {
        /// Pair them in GNPy and Net2Plan files, and elsewhere when every link has its reverse. A
        /// native file, and any other that relroute wrote, is taken as it stands.
        #[default]
        Auto = "auto",
        /// Make one two-way link of each link and its reverse. A link without a reverse becomes
        /// two-way as well.
        Pair = "pair",
        /// Keep each listed link apart, one-way or two-way as the file says.
        Separate = "separate",
        /// Keep each listed link apart, and make it one-way.
        OneWay = "one-way",
    }
}

choice! {
    /// What the coordinates in a file are.
    #[derive(Default)]
    pub enum Coordinates ("kind of coordinates") {
        /// Degrees if the file calls them so and they are in range, or if the stated lengths agree
        /// with them.
        #[default]
        Auto = "auto",
        /// Longitude and latitude.
        Degrees = "degrees",
        /// Places in a drawing, which give no lengths.
        Planar = "planar",
    }
}

choice! {
    /// The decimal mark of a table, which settles whether `1,234` is near one or above a thousand.
    #[derive(Default)]
    pub enum Decimal ("decimal mark") {
        /// The one that the table's other numbers show.
        #[default]
        Auto = "auto",
        /// `1,234.5`.
        Point = "point",
        /// `1.234,5`.
        Comma = "comma",
    }
}

/// How to read a file. The defaults suit nearly all.
///
/// Messages name an option by its flag in the `relroute` command, which is given with each method.
#[derive(Clone, Debug, Default)]
pub struct ReadOptions {
    pub(crate) format: Option<InputFormat>,
    pub(crate) nodes: Option<PathBuf>,
    pub(crate) risks: Option<PathBuf>,
    pub(crate) columns: Vec<(String, String)>,
    pub(crate) sheet: Option<String>,
    pub(crate) layer: Option<String>,
    pub(crate) encoding: Option<String>,
    pub(crate) directions: Directions,
    pub(crate) coordinates: Coordinates,
    pub(crate) decimal: Decimal,
}

impl ReadOptions {
    /// Recognise everything from the content.
    pub fn new() -> Self {
        Self::default()
    }

    /// Read the network as this format (`--input-format`).
    #[must_use]
    pub fn format(self, format: InputFormat) -> Self {
        Self { format: Some(format), ..self }
    }

    /// A table of nodes (`--nodes`). It defines the nodes of a table of links, and adds to those of
    /// any other format.
    #[must_use]
    pub fn nodes(self, path: impl AsRef<Path>) -> Self {
        Self { nodes: Some(path.as_ref().to_owned()), ..self }
    }

    /// A table of risks (`--risks`), with their probabilities and, if wanted, the links and nodes
    /// that each takes down.
    #[must_use]
    pub fn risks(self, path: impl AsRef<Path>) -> Self {
        Self { risks: Some(path.as_ref().to_owned()), ..self }
    }

    /// Read the column or attribute called `header` as `field` (`--column FIELD=HEADER`).
    ///
    /// `field` is any name that would be understood as a header, such as `from`, `km`,
    /// `length_miles` or `availability%`; or `ignore`.
    #[must_use]
    pub fn column(mut self, field: impl Into<String>, header: impl Into<String>) -> Self {
        self.columns.push((field.into(), header.into()));
        self
    }

    /// The sheet of a workbook that holds the links (`--sheet`).
    #[must_use]
    pub fn sheet(self, name: impl Into<String>) -> Self {
        Self { sheet: Some(name.into()), ..self }
    }

    /// The layer of a Net2Plan file to read in place of the lowest, by name or id (`--layer`).
    #[must_use]
    pub fn layer(self, name: impl Into<String>) -> Self {
        Self { layer: Some(name.into()), ..self }
    }

    /// The encoding of text that is not Unicode, such as `windows-1250` (`--encoding`).
    #[must_use]
    pub fn encoding(self, label: impl Into<String>) -> Self {
        Self { encoding: Some(label.into()), ..self }
    }

    /// What to do with links that are listed once per direction (`--directions`).
    #[must_use]
    pub fn directions(self, directions: Directions) -> Self {
        Self { directions, ..self }
    }

    /// What the coordinates are (`--coordinates`).
    #[must_use]
    pub fn coordinates(self, coordinates: Coordinates) -> Self {
        Self { coordinates, ..self }
    }

    /// The decimal mark of tables (`--decimal`).
    #[must_use]
    pub fn decimal(self, decimal: Decimal) -> Self {
        Self { decimal, ..self }
    }
}
