// The table of causes.

import { cell, choosableRow, enterAt, find, isolated, make } from "./dom.js";
import { counted, minutes, percentage, probability, whole } from "./format.js";

/** @import { Summary } from "./data.js" */
/** @import { Network } from "./network.js" */

const MOST_CAUSES = 100;

export class CauseTable {
  /**
   * @param {Summary} summary
   * @param {Network} network
   * @param {(cause: number) => void} choose
   */
  constructor({ mean = 0, routed, unexplained }, network, choose) {
    const { causes } = network;
    const ranked = [...causes.keys()]
      .filter((place) => causes[place].downtime > 0)
      .sort((one, other) => causes[other].downtime - causes[one].downtime);
    /** @type {Map<number, HTMLElement>} */
    this.rows = new Map();
    for (const place of ranked.slice(0, MOST_CAUSES)) {
      const cause = causes[place];
      const bar = make("span", "bar");
      bar.style.width = `${(54 * cause.downtime) / causes[ranked[0]].downtime}px`;
      const id = cause.ends || cause.name ? cause.id : "";
      // The downtime has six digits, so a share of all comes out a little off.
      const share = Math.min(1, (1 + 1e-5) * (cause.downtime / mean));
      const cells = [
        cell(
          "",
          isolated(network.name(place)),
          " ",
          make("small", "", `${cause.kind} `, isolated(id)),
        ),
        cell("number", probability(cause.probability)),
        cell("number", minutes(cause.downtime)),
        cell("", make("span", "share", percentage(share)), bar),
      ];
      this.rows.set(
        place,
        choosableRow(cells, () => choose(place)),
      );
    }
    find("#causes tbody").replaceChildren(...this.rows.values());
    enterAt(find("#causes tbody").firstElementChild);

    const nothing = routed > 0 ? "No cause brings any downtime." : "No demand has a route.";
    const sentences = [
      ranked.length > 0
        ? `What ${network.subject} would gain without the cause. An outage that needs two causes counts for both.`
        : nothing,
      ranked.length > MOST_CAUSES ? `The worst ${MOST_CAUSES} of ${whole(ranked.length)}.` : "",
      unexplained > 0
        ? `Leaves out ${counted(unexplained, "demand")} too hard to split by cause.`
        : "",
    ];
    find("#causes-note").textContent = sentences.filter(Boolean).join(" ");
  }

  /** @param {number | undefined} selected */
  mark(selected) {
    for (const [cause, row] of this.rows) row.ariaCurrent = String(cause === selected);
  }
}
