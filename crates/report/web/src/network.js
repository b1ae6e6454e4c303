// Questions about the network and its routes.

/** @import { Cause, Data, Demand, Route } from "./data.js" */

export class Network {
  /** @param {Data} data */
  constructor({ causes, perfectEnds }) {
    this.causes = causes;
    this.perfectEnds = perfectEnds;
    const places = [...causes.keys()];
    this.nodes = places.filter((place) => causes[place].kind === "node");
    this.links = places.filter((place) => causes[place].kind === "link");
    /** The nodes and links that depend on each shared cause. @type {Map<number, number[]>} */
    this.members = new Map();
    for (const element of places) {
      for (const shared of new Set(this.dependencies(element))) {
        const members = this.members.get(shared) ?? [];
        members.push(element);
        this.members.set(shared, members);
      }
    }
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
    return ends ? ends.map((end) => this.name(end)).join(" – ") : (name ?? id);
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

/** @param {number[][]} lists */
function common([first, ...rest]) {
  const others = rest.map((list) => new Set(list));
  return rest.length
    ? [...new Set(first)].filter((one) => others.every((set) => set.has(one)))
    : [];
}
