//! Export in the Bayesian Interchange Format.

use std::collections::BTreeMap;

use relroute_risk::Cause;

use crate::network::Gate;
use crate::{BayesNet, Variable};

/// A table has a row for each joint state of its parents, so a wider gate is written in parts.
const MAX_PARENTS: usize = 4;

impl BayesNet<'_> {
    /// The network in the Bayesian Interchange Format, which pgmpy and other tools read.
    ///
    /// Every variable has the states `up` and `down`. A cause is called what `name` says, with `_`
    /// for punctuation, a code such as `u00e9` for a letter outside ASCII, and a number added if
    /// the name is taken. An element that can only fail on its own is the same variable as its
    /// cause; any other is `NAME_state`, with `NAME_supplies` if it has supplies. Above them come
    /// `branch_1`, `route_1` and so on, and `connectivity`. A gate with more than four parents is
    /// split into variables ending in `_part`.
    ///
    /// ```
    /// use relroute_bayes::BayesNet;
    /// use relroute_graph::{Ends, Graph, NodeId, Path};
    /// use relroute_risk::Model;
    ///
    /// let graph = Graph::undirected(2, [(0, 1)])?;
    /// let model = Model::new(&graph);
    /// let route = Path::from_links(&graph, NodeId::new(0), graph.links())?;
    /// let bif = BayesNet::new(&model, &[route], Ends::Perfect)?.to_bif(|_| "link:L7".into());
    /// assert!(bif.contains("probability ( branch_1 | link_L7 )"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn to_bif(&self, mut name: impl FnMut(Cause) -> String) -> String {
        let mut file = File::default();
        let mut names = BTreeMap::<Variable, String>::new();
        let variables = self.variables();
        // The upper layers choose first, so that their names can be relied on.
        for &variable in variables.iter().rev() {
            let fixed = match variable {
                Variable::Branch(branch) => format!("branch_{}", branch + 1),
                Variable::Route(route) => format!("route_{}", route + 1),
                Variable::Connectivity => "connectivity".to_owned(),
                _ => break,
            };
            names.insert(variable, file.reserve(&fixed));
        }
        for variable in variables {
            let gate = self.gate(variable);
            let own = match (variable, &gate) {
                (Variable::Cause(cause), _) => file.reserve(&identifier(&name(cause))),
                (Variable::Element(_), Gate::Any(parents)) if parents.len() == 1 => {
                    names.insert(variable, names[&parents[0].0].clone());
                    continue;
                }
                (Variable::Element(element) | Variable::Supplies(element), _) => {
                    let part = if variable == element.into() { "state" } else { "supplies" };
                    file.reserve(&format!("{}_{part}", names[&Variable::Cause(element.into())]))
                }
                _ => names[&variable].clone(),
            };
            match gate {
                Gate::Prior(chance) => file.table(&own, &[], |_| [1.0 - chance, chance]),
                Gate::Any(parents) => {
                    let named = parents.iter().map(|(parent, c)| (names[parent].clone(), *c));
                    file.gate(&own, named.collect(), any);
                }
                Gate::All(parents) => {
                    let named = parents.iter().map(|parent| (names[parent].clone(), 1.0));
                    file.gate(&own, named.collect(), all);
                }
            }
            names.insert(variable, own);
        }
        format!("network relroute {{\n}}\n{}{}", file.variables, file.tables)
    }
}

/// The probabilities of up and of down, from each parent's chance of acting in this row.
type Rule = fn(&[f64]) -> [f64; 2];

fn any(chances: &[f64]) -> [f64; 2] {
    chances.iter().fold([1.0, 0.0], |[up, down], chance| [up * (1.0 - chance), down + up * chance])
}

fn all(chances: &[f64]) -> [f64; 2] {
    if chances.contains(&0.0) { [1.0, 0.0] } else { [0.0, 1.0] }
}

#[derive(Default)]
struct File {
    /// For each name in lower case, which is how some readers compare them, the next free number.
    taken: BTreeMap<String, usize>,
    variables: String,
    tables: String,
}

impl File {
    fn reserve(&mut self, wanted: &str) -> String {
        let mut name = wanted.to_owned();
        while self.taken.contains_key(&name.to_ascii_lowercase()) {
            let number = self.taken.entry(wanted.to_ascii_lowercase()).or_insert(2);
            name = format!("{wanted}_{number}");
            *number += 1;
        }
        self.taken.insert(name.to_ascii_lowercase(), 2);
        name
    }

    fn gate(&mut self, name: &str, mut parents: Vec<(String, f64)>, rule: Rule) {
        while parents.len() > MAX_PARENTS {
            let part = |parents: &[(String, f64)]| match parents {
                [only] => only.clone(),
                _ => {
                    let part = self.reserve(&format!("{name}_part"));
                    self.table(&part, parents, rule);
                    (part, 1.0)
                }
            };
            parents = parents.chunks(MAX_PARENTS).map(part).collect();
        }
        self.table(name, &parents, rule);
    }

    fn table(&mut self, name: &str, parents: &[(String, f64)], rule: impl Fn(&[f64]) -> [f64; 2]) {
        self.variables +=
            &format!("variable {name} {{\n  type discrete [ 2 ] {{ up, down }};\n}}\n");
        let given: Vec<&str> = parents.iter().map(|(parent, _)| parent.as_str()).collect();
        let bar = if parents.is_empty() { "" } else { " | " };
        self.tables += &format!("probability ( {name}{bar}{} ) {{\n", given.join(", "));
        for row in 0..1usize << parents.len() {
            let state = |(place, &(_, chance)): (usize, &(String, f64))| match (row >> place) & 1 {
                0 => ("up", 0.0),
                _ => ("down", chance),
            };
            let (states, chances): (Vec<_>, Vec<_>) = parents.iter().enumerate().map(state).unzip();
            let label = if parents.is_empty() {
                "table".into()
            } else {
                format!("({})", states.join(", "))
            };
            let [up, down] = rule(&chances);
            self.tables += &format!("  {label} {up:?}, {down:?};\n");
        }
        self.tables += "}\n";
    }
}

/// A word that every reader of the format takes as a name.
fn identifier(name: &str) -> String {
    const KEYWORDS: [&str; 8] =
        ["default", "discrete", "network", "probability", "property", "table", "type", "variable"];
    let spell = |letter: char| match letter {
        _ if letter.is_ascii_alphanumeric() => letter.to_string(),
        _ if letter.is_alphanumeric() => format!("u{:04x}", u32::from(letter)),
        _ => "_".to_owned(),
    };
    let word: String = name.chars().map(spell).collect();
    let is_plain = word.starts_with(|first: char| first.is_ascii_alphabetic())
        && !KEYWORDS.iter().any(|keyword| word.eq_ignore_ascii_case(keyword));
    if is_plain { word } else { format!("cause_{word}") }
}
