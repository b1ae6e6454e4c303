// The words under the map, about what it shows.

import { find, isolated, joined, make } from "./dom.js";
import {
  availability,
  counted,
  kilometres,
  minutes,
  percentage,
  probability,
  whole,
} from "./format.js";

/** @import { Demand, Route } from "./data.js" */
/** @import { Child } from "./dom.js" */
/** @import { Network } from "./network.js" */

/** The most names in one list. */
const MOST_NAMES = 40;

export class Detail {
  /**
   * @param {Network} network
   * @param {() => void} clear
   */
  constructor(network, clear) {
    this.network = network;
    this.clear = make("button", "", "Weak spots");
    this.clear.addEventListener("click", clear);
  }

  showHint() {
    find("#detail").replaceChildren(
      make("div", "top", make("h3", "", "Weak spots")),
      make(
        "p",
        "hint",
        "The darker and wider a link or node, the more downtime it brings to the plan, by itself or through a shared cause. Click a demand to see its routes, or a cause or a part of the map to see what it costs. Drag to pan, and scroll to zoom.",
      ),
    );
  }

  /** @param {Demand} demand */
  showDemand(demand) {
    const { unavailability: down, lowerBound, routes, points, worstCauses } = demand;
    const heading = joined(
      [demand.from, demand.to].map((end) => isolated(this.network.name(end))),
      " to ",
    );
    if (down === undefined) {
      const verdict =
        demand.status === "gave-up" ? "The search gave up; routes may exist" : "No route, proven";
      this.#fill(heading, verdict, {
        Why: demand.reason ? [demand.reason] : [],
        "In the way": this.#list(points),
      });
      return;
    }
    const proof = demand.status === "optimal" ? "proven best" : "not proven best";
    const floor =
      demand.status !== "optimal" && lowerBound
        ? `: nothing is down less than ${minutes(lowerBound)} min`
        : "";
    const estimate = demand.sampled ? "about " : "";
    const { sharedElements, sharedRisks, sharedSupplies } = this.network.exposure(demand);
    const shares = worstCauses.map(([cause, share]) =>
      make("span", "", this.#named(cause), ` (${percentage(share)})`),
    );
    this.#fill(
      heading,
      `${estimate}${availability(down)}, down ${minutes(down)} min a year, ${proof}${floor}`,
      {
        Working: this.#route(demand, routes[0]),
        Protection: routes[1] ? this.#route(demand, routes[1]) : ["None"],
        "Single points": routes[1] ? (points.length > 0 ? this.#list(points) : ["None"]) : [],
        "On both routes": this.#list(sharedElements.filter((one) => !points.includes(one))),
        "Shared groups": this.#list(sharedRisks),
        "Shared supplies": this.#list(sharedSupplies),
        "Worst causes": joined(shares, ", "),
      },
    );
  }

  /** @param {number} place */
  showCause(place) {
    const cause = this.network.causes[place];
    this.#fill(
      [this.#named(place)],
      `costs ${this.network.subject} ${minutes(cause.downtime)} min a year`,
      {
        Id: [isolated(this.network.reference(place))],
        Probability: [
          `${probability(cause.probability)}, or ${minutes(cause.probability)} min a year`,
        ],
        Length: cause.km === undefined ? [] : [kilometres(cause.km)],
        "Depends on": this.#list(this.network.dependencies(place)),
        Affects: this.#list(this.network.members.get(place) ?? []),
      },
    );
  }

  /**
   * @param {Child[]} heading
   * @param {string} verdict
   * @param {Record<string, Child[]>} facts
   */
  #fill(heading, verdict, facts) {
    const known = Object.entries(facts).filter(([, words]) => words.length > 0);
    find("#detail").replaceChildren(
      make("div", "top", make("h3", "", ...heading), make("p", "", verdict), this.clear),
      make(
        "dl",
        "",
        ...known.flatMap(([term, words]) => [make("dt", "", term), make("dd", "", ...words)]),
      ),
    );
    find("#detail").scrollTop = 0;
  }

  /**
   * @param {Demand} demand
   * @param {Route} route
   */
  #route(demand, route) {
    const km = this.network.kilometres(route);
    const figures = [
      counted(route.links.length, "link"),
      km === undefined ? "" : kilometres(km),
      route.unavailability === undefined ? "" : `${availability(route.unavailability)} alone`,
    ];
    const names = this.network
      .nodesOf(demand, route)
      .map((node) => isolated(this.network.name(node)));
    const steps = route.links.flatMap((link, index) => [
      " › ",
      ...(this.network.isParallel(link) ? [this.#id(link), " › "] : []),
      names[index + 1],
    ]);
    return [names[0], ...steps, " ", make("small", "", `(${figures.filter(Boolean).join(", ")})`)];
  }

  /** @param {number} link */
  #id(link) {
    return make("small", "", isolated(this.network.reference(link)));
  }

  /** @param {number} cause */
  #named(cause) {
    const name = make(
      "span",
      "",
      make("small", "", `${this.network.causes[cause].kind} `),
      isolated(this.network.name(cause)),
    );
    if (this.network.isParallel(cause)) name.append(" ", this.#id(cause));
    name.title = this.network.reference(cause);
    return name;
  }

  /** @param {number[]} causes */
  #list(causes) {
    const rest =
      causes.length > MOST_NAMES ? [`and ${whole(causes.length - MOST_NAMES)} more`] : [];
    return joined(
      [...causes.slice(0, MOST_NAMES).map((cause) => this.#named(cause)), ...rest],
      ", ",
    );
  }
}
