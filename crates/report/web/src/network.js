// Questions about the network and its routes.

/** @import { Cause, Data, Demand, Route } from "./data.js" */

export class Network {
  /** @param {Data} data */
  constructor({ causes, perfectEnds, directed, summary }) {
    this.causes = causes;
    this.perfectEnds = perfectEnds;
    this.directed = directed;
    /** Whose downtime that of a cause is. */
    this.subject = summary.routed > 1 ? "the mean demand" : "the demand";
    const places = [...causes.keys()];
    this.nodes = places.filter((place) => causes[place].kind === "node");
    this.links = places.filter((place) => causes[place].kind === "link");
    /** The nodes and links that depend on each shared cause. @type {Map<number, number[]>} */
    this.members = new Map();
    for (const element of places) {
      for (const shared of new Set(this.dependencies(element))) {
        addTo(this.members, shared, element);
      }
    }
    /** The links between each two nodes. @type {Map<number, number[]>} */
    this.bundles = new Map();
    for (const link of this.links) addTo(this.bundles, this.#bundleOf(link), link);
  }

  /** @param {number} link */
  #bundleOf(link) {
    const [one, other] = this.causes[link].ends ?? [link, link];
    return Math.min(one, other) * this.causes.length + Math.max(one, other);
  }

  /**
   * The links that join the same two nodes as this one, which is among them.
   * @param {number} link
   */
  siblings(link) {
    return this.bundles.get(this.#bundleOf(link)) ?? [];
  }

  /**
   * Whether a cause is a link that has the same name as another.
   * @param {number} cause
   */
  isParallel(cause) {
    const name = this.name(cause);
    const isTwin = (/** @type {number} */ link) => !this.directed || this.name(link) === name;
    return this.siblings(cause).some((link) => link !== cause && isTwin(link));
  }

  /** @param {number} element */
  dependencies(element) {
    const { risks = [], supplies = [] } = this.causes[element];
    return [...risks, ...supplies];
  }

  /**
   * A link is named after its ends.
   * @param {number} cause
   * @returns {string}
   */
  name(cause) {
    const { id, name, ends } = this.causes[cause];
    const dash = this.directed ? " → " : " – ";
    return ends ? ends.map((end) => this.name(end)).join(dash) : (name ?? id);
  }

  /**
   * What the command line calls it.
   * @param {number} cause
   */
  reference(cause) {
    const { kind, id } = this.causes[cause];
    return `${kind === "supply" ? "risk" : kind}:${id}`;
  }

  /**
   * @param {Demand} demand
   * @param {Route} route
   */
  nodesOf(demand, route) {
    const nodes = [demand.from];
    for (const link of route.links) {
      const [one, other] = this.causes[link].ends ?? [0, 0];
      nodes.push(one === nodes.at(-1) ? other : one);
    }
    return nodes;
  }

  /**
   * Unknown if the length of any link is.
   * @param {Route} route
   */
  kilometres(route) {
    const total = route.links.reduce((sum, link) => sum + (this.causes[link].km ?? NaN), 0);
    return Number.isNaN(total) ? undefined : total;
  }

  /**
   * What a demand's routes depend on, and which of that all of two or more do.
   * @param {Demand} demand
   */
  exposure(demand) {
    const elements = demand.routes.map((route) => {
      const nodes = this.nodesOf(demand, route);
      return [...(this.perfectEnds ? nodes.slice(1, -1) : nodes), ...route.links];
    });
    /** @param {(cause: Cause) => number[] | undefined} pick */
    const each = (pick) =>
      elements.map((all) => all.flatMap((one) => pick(this.causes[one]) ?? []));
    const supplies = each((cause) => cause.supplies);
    return {
      elements: [...new Set(elements.flat())],
      supplies: [...new Set(supplies.flat())],
      sharedElements: common(elements).filter((one) => one !== demand.from && one !== demand.to),
      sharedRisks: common(each((cause) => cause.risks)),
      sharedSupplies: common(supplies),
    };
  }
}

/**
 * @param {Map<number, number[]>} lists
 * @param {number} key
 * @param {number} item
 */
function addTo(lists, key, item) {
  const list = lists.get(key);
  if (list) list.push(item);
  else lists.set(key, [item]);
}

/** @param {number[][]} lists */
function common([first, ...rest]) {
  const others = rest.map((list) => new Set(list));
  return rest.length
    ? [...new Set(first)].filter((one) => others.every((set) => set.has(one)))
    : [];
}
