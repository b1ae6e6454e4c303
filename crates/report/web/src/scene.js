// What the map shows, as layers that the painter draws in order and the legend explains.

/** @import { Cause, Demand } from "./data.js" */
/** @import { Network } from "./network.js" */

/**
 * @typedef {object} Style
 * @property {string} colour
 * @property {number} [width] Of links. Without it they are not drawn.
 * @property {number[]} [dash]
 * @property {string} [casing] The colour of a rim around links.
 * @property {number} [radius] Of nodes and shared causes. Without it they are not drawn.
 * @property {"circle" | "diamond" | "triangle"} [shape]
 * @property {string} [rim] The colour of their outline.
 */

/**
 * @typedef {object} Layer
 * @property {Style} style
 * @property {number[]} causes
 * @property {[number, number][]} [ties] Lines between causes that no link joins.
 * @property {string} [legend]
 */

/**
 * @typedef {object} Scene
 * @property {Layer[]} layers
 * @property {number[]} focus What to zoom to.
 * @property {number[]} headings What to label in bold.
 * @property {number[]} labels What else to label where there is room, the most wanted first.
 */

const INK = "#1b2733";
const GREEN = "#007a5a";

/** @type {Record<string, Style>} */
const STYLES = {
  backdrop: { colour: "#a0abb6", width: 1, radius: 1.8 },
  working: { colour: "#0061a8", width: 4.5, casing: "white" },
  protection: { colour: "#d55e00", width: 3, dash: [8, 5] },
  stop: { colour: "white", radius: 2.8, rim: INK },
  end: { colour: INK, radius: 6.5, rim: "white" },
  group: { colour: "#f9e78a", width: 16, radius: 12 },
  shared: { colour: "#ecb3d6", width: 12, radius: 10, casing: "#8f2d6b", rim: "#8f2d6b" },
  point: { colour: "#ffd400", radius: 7, shape: "diamond", rim: INK },
  blocked: { colour: INK, width: 4 },
  supply: { colour: "white", radius: 6.5, shape: "triangle", rim: GREEN },
  sharedSupply: { colour: GREEN, radius: 8.5, shape: "triangle", rim: "white" },
  feed: { colour: GREEN, width: 1, dash: [2, 3] },
};

/**
 * A grade takes what brings at least `from` of the worst part's downtime, as long as it is among
 * the worst `most`: on a large network the weak spots must still stand out.
 */
const GRADES = [
  {
    from: 0,
    most: Infinity,
    colour: STYLES.backdrop.colour,
    width: 1,
    legend: "The least downtime",
  },
  { from: 0.05, most: 120, colour: "#b08fd0", width: 2, legend: "Some" },
  { from: 0.2, most: 45, colour: "#8352b5", width: 3.5, legend: "Much" },
  { from: 0.5, most: 15, colour: "#41146e", width: 5.5, legend: "The most" },
];

/**
 * The downtime that a cause brings. A node or a link also answers for its worst risk, and for its
 * supplies as far as they can fail together.
 * @param {Network} network
 * @param {Cause} cause
 */
function weightOf({ causes }, { downtime, risks = [], supplies = [] }) {
  const feeds = supplies.map((supply) => causes[supply]);
  const together = feeds.reduce((all, feed) => all * feed.probability, feeds.length > 0 ? 1 : 0);
  const unfed = feeds.reduce((least, feed) => Math.min(least, feed.downtime), together);
  return risks.reduce((most, risk) => Math.max(most, causes[risk].downtime), downtime + unfed);
}

/**
 * The whole network, with each part graded by the downtime that it brings.
 * @param {Network} network
 * @returns {Scene}
 */
export function weakSpots(network) {
  const { causes, nodes, links } = network;
  const weights = causes.map((cause) => weightOf(network, cause));
  const ranked = [...weights].sort((one, other) => other - one);
  const bars = GRADES.map(({ from, most }) =>
    Math.max(from * (ranked[0] || 1), ranked[most - 1] ?? 0),
  );
  const grades = weights.map((weight) => bars.findLastIndex((bar) => weight >= bar));
  const elements = [...links, ...nodes];
  const supplies = [...causes.keys()].filter(
    (place) => causes[place].kind === "supply" && causes[place].position && grades[place] > 0,
  );
  /** @type {Layer[]} */
  const layers = GRADES.map(({ colour, width, legend }, grade) => ({
    style: { colour, width, radius: grade > 0 ? 2.5 + width : 2 },
    causes: elements.filter((element) => grades[element] === grade),
    legend,
  }));
  layers[0].style.colour = backdrop(network).style.colour;
  if (nodes.length <= 300) layers.push({ style: { ...STYLES.stop, radius: 2 }, causes: nodes });
  GRADES.forEach(({ colour, width }, grade) =>
    layers.push({
      style: { ...STYLES.sharedSupply, colour, radius: 5 + width },
      causes: supplies.filter((supply) => grades[supply] === grade),
      legend: supplies.some((supply) => grades[supply] > grade) ? undefined : "Supply",
    }),
  );
  const byWeight = [...elements, ...supplies].sort((one, other) => weights[other] - weights[one]);
  const labels = new Set(byWeight.flatMap((place) => causes[place].ends ?? [place]));
  return { layers, focus: [...nodes, ...supplies], headings: [], labels: [...labels] };
}

/**
 * A demand's routes, with what they share.
 * @param {Network} network
 * @param {Demand} demand
 * @returns {Scene}
 */
export function demandScene(network, demand) {
  const { elements, supplies, sharedElements, sharedRisks, sharedSupplies } =
    network.exposure(demand);
  const [working, protection] = demand.routes;
  const ends = [demand.from, demand.to];
  const stops = demand.routes.flatMap((route) => network.nodesOf(demand, route));
  const groups = working ? sharedRisks : demand.points;
  const feeds = elements.flatMap((element) =>
    (network.causes[element].supplies ?? []).map(
      (supply) => /** @type {[number, number]} */ ([element, supply]),
    ),
  );
  const placed = (/** @type {number} */ cause) => network.causes[cause].position !== undefined;
  const unplaced = feeds.filter(([, supply]) => sharedSupplies.includes(supply) && !placed(supply));
  // On a lone route everything is a single point of failure, and marks would only hide it.
  const points = working && !protection ? [] : demand.points.filter((one) => !ends.includes(one));
  const layers = [
    { style: STYLES.group, causes: membersOf(network, groups), legend: "In a shared risk group" },
    backdrop(network),
    {
      style: { colour: "#9fdcc7", width: 9, radius: 13, casing: GREEN, rim: GREEN },
      causes: unplaced.map(([element]) => element),
      legend: "On a shared supply",
    },
    { style: STYLES.shared, causes: sharedElements, legend: "On both routes" },
    { style: STYLES.feed, causes: [], ties: feeds },
    { style: STYLES.working, causes: working?.links ?? [], legend: "Working" },
    { style: STYLES.protection, causes: protection?.links ?? [], legend: "Protection" },
    { style: STYLES.blocked, causes: working ? [] : points },
    {
      style: STYLES.supply,
      causes: supplies.filter((one) => placed(one) && !sharedSupplies.includes(one)),
      legend: "Supply",
    },
    { style: STYLES.sharedSupply, causes: sharedSupplies.filter(placed), legend: "Supply of both" },
    {
      // Large enough to show from behind the mark of a single point of failure.
      style: { ...STYLES.sharedSupply, radius: 17 },
      causes: supplies.filter((one) => points.includes(one)),
    },
    { style: STYLES.stop, causes: stops },
    {
      style: STYLES.point,
      causes: points.filter((one) => placed(one) || network.causes[one].ends),
      legend: working ? "Single point of failure" : "In the way",
    },
    { style: STYLES.end, causes: ends, legend: "End" },
  ];
  const focus = [...ends, ...stops, ...supplies, ...points];
  const near = points.flatMap((point) => network.causes[point].ends ?? [point]);
  return {
    layers,
    focus,
    headings: ends,
    labels: [...near, ...stops, ...sharedSupplies, ...supplies],
  };
}

/**
 * One cause, with all that depends on it.
 * @param {Network} network
 * @param {number} cause
 * @returns {Scene}
 */
export function causeScene(network, cause) {
  const { kind, ends, position } = network.causes[cause];
  const members = membersOf(network, [cause]);
  const ties = members.map((member) => /** @type {[number, number]} */ ([member, cause]));
  const layers = [
    backdrop(network),
    { style: STYLES.group, causes: members, legend: "Depends on it" },
    { style: STYLES.feed, causes: [], ties },
    { style: { colour: INK, width: 2, radius: 3 }, causes: members },
    { style: STYLES.blocked, causes: [cause] },
    {
      style: kind === "supply" ? STYLES.sharedSupply : STYLES.point,
      causes: ends || position ? [cause] : [],
      legend: "The cause",
    },
  ];
  const near = members.flatMap((member) => network.causes[member].ends ?? [member]);
  return {
    layers,
    focus: [cause, ...members],
    headings: ends ?? [cause],
    labels: [...near, ...network.nodes],
  };
}

/**
 * @param {Network} network
 * @returns {Layer}
 */
function backdrop({ links, nodes }) {
  const style = links.length > 300 ? { ...STYLES.backdrop, colour: "#bfc7cf" } : STYLES.backdrop;
  return { style, causes: [...links, ...nodes] };
}

/**
 * @param {Network} network
 * @param {number[]} shared
 */
function membersOf(network, shared) {
  return [...new Set(shared.flatMap((cause) => network.members.get(cause) ?? []))];
}
