// The table of demands.

import { cell, choosableRow, enterAt, find, isolated, make } from "./dom.js";
import { counted, minutes, nines, whole } from "./format.js";

/** @import { Data, Demand } from "./data.js" */
/** @import { Network } from "./network.js" */

/**
 * @typedef {object} Column
 * @property {string} heading
 * @property {string} className
 * @property {(demand: Demand) => string} text
 * @property {(demand: Demand) => number} [value] What to sort by, if not the text.
 */

/** How many rows are added at a time, as the table is scrolled. */
const BATCH = 100;
const ALPHABET = new Intl.Collator(undefined, { numeric: true });

/**
 * Text without its case and accents.
 * @param {string} text
 */
function folded(text) {
  return text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
}

/**
 * @param {Network} network
 * @returns {{ routed: Column[], unrouted: Column[] }}
 */
function columnsOf(network) {
  const down = (/** @type {Demand} */ demand) => demand.unavailability ?? 1;
  /** @type {Column[]} */
  const [from, to, status, ...figures] = [
    { heading: "From", className: "wide", text: (demand) => network.name(demand.from) },
    { heading: "To", className: "wide", text: (demand) => network.name(demand.to) },
    { heading: "Status", className: "", text: (demand) => demand.status },
    {
      heading: "Nines",
      className: "number narrow",
      text: (demand) => nines(down(demand)),
      value: (demand) => -down(demand),
    },
    {
      heading: "Min a year",
      className: "number",
      text: (demand) => minutes(down(demand)),
      value: down,
    },
  ];
  /** @type {Column} */
  const obstacle = {
    heading: "In the way",
    className: "wide",
    text: ({ points }) => points.map((one) => network.name(one)).join(", "),
  };
  return { routed: [from, to, ...figures, status], unrouted: [from, to, obstacle, status] };
}

export class DemandTable {
  /**
   * @param {Data} data
   * @param {Network} network
   * @param {(demand: Demand) => void} choose
   */
  constructor({ demands, summary }, network, choose) {
    this.choose = choose;
    const columns = columnsOf(network);
    const routed = demands.filter(({ routes }) => routes.length > 0);
    const unrouted = demands.filter(({ routes }) => routes.length === 0);
    this.tabs = [
      {
        button: find("#routed"),
        label: "Routed",
        listed: routed,
        total: summary.routed,
        which: "worst",
        columns: columns.routed,
      },
      {
        button: find("#unrouted"),
        label: "No route",
        listed: unrouted,
        total: summary.demands - summary.routed,
        which: "first",
        columns: columns.unrouted,
      },
    ];
    this.tab = this.tabs[routed.length > 0 || unrouted.length === 0 ? 0 : 1];
    /** @type {Column | undefined} */
    this.sortedBy = columns.routed.find(({ heading }) => heading === "Nines");
    this.direction = 1;
    /** @type {Demand[]} */
    this.matches = [];
    /** @type {Map<Demand, HTMLElement>} */
    this.rows = new Map();
    /** @type {Demand | undefined} */
    this.selected = undefined;
    this.search = /** @type {HTMLInputElement} */ (find("#search"));
    this.words = network.nodes.map((node) =>
      folded(`${network.name(node)} ${network.causes[node].id}`),
    );
    this.hasGoal = summary.goal !== undefined;

    find("#tabs").hidden = unrouted.length === 0;
    for (const tab of this.tabs) {
      tab.button.textContent = `${tab.label} ${whole(tab.total)}`;
      tab.button.addEventListener("click", () => {
        this.tab = tab;
        this.#drawHeadings();
      });
    }
    this.search.addEventListener("input", () => this.#refill());
    const scroll = find("#demands-scroll");
    scroll.addEventListener("scroll", () => {
      if (scroll.scrollTop + 2 * scroll.clientHeight > scroll.scrollHeight) this.#addRows();
    });
    this.#drawHeadings();
  }

  /** @param {Demand | undefined} selected */
  mark(selected) {
    this.selected = selected;
    for (const [demand, row] of this.rows) row.ariaCurrent = String(demand === selected);
  }

  #drawHeadings() {
    for (const tab of this.tabs) tab.button.ariaPressed = String(tab === this.tab);
    const headings = this.tab.columns.map((column) => {
      const button = make("button", "", column.heading);
      button.addEventListener("click", () => {
        this.direction = column === this.sortedBy ? -this.direction : 1;
        this.sortedBy = column;
        this.#refill();
      });
      return make("th", column.className, button);
    });
    find("#demands thead").replaceChildren(make("tr", "", ...headings));
    this.#refill();
  }

  #refill() {
    const { listed, total, which, columns } = this.tab;
    const wanted = folded(this.search.value).split(/\s+/).filter(Boolean);
    this.matches = listed.filter(({ from, to, status }) =>
      wanted.every(
        (word) =>
          this.words[from].includes(word) || this.words[to].includes(word) || status === word,
      ),
    );
    const column = columns.find((one) => one === this.sortedBy);
    if (column) {
      const { text, value } = column;
      this.matches.sort(
        (one, other) =>
          this.direction *
          (value ? value(one) - value(other) : ALPHABET.compare(text(one), text(other))),
      );
    }
    document.querySelectorAll("#demands th").forEach((heading, index) => {
      const order = this.direction > 0 ? "ascending" : "descending";
      heading.ariaSort = columns[index] === column ? order : null;
    });

    const sentences = [
      wanted.length > 0 ? `${counted(this.matches.length, "match", "matches")}.` : "",
      listed.length < total
        ? `Only the ${which} ${whole(listed.length)} of ${whole(total)} are listed; the other figures cover all.`
        : `${counted(total, "demand")}.`,
      this.hasGoal && listed.some(({ missesGoal }) => missesGoal) ? "▼ misses the target." : "",
    ];
    find("#demands-note").textContent = sentences.filter(Boolean).join(" ");
    find("#demands-note").classList.toggle("warning", listed.length < total);
    find("#no-demands").hidden = this.matches.length > 0;
    find("#demands tbody").replaceChildren();
    find("#demands-scroll").scrollTop = 0;
    this.rows.clear();
    this.#addRows();
    enterAt(find("#demands tbody").firstElementChild);
  }

  #addRows() {
    for (const demand of this.matches.slice(this.rows.size, this.rows.size + BATCH)) {
      const cells = this.tab.columns.map(({ heading, className, text }) =>
        heading === "Nines" && demand.missesGoal
          ? cell(`${className} warning`, `▼ ${text(demand)}`)
          : cell(className, isolated(text(demand))),
      );
      const row = choosableRow(cells, () => this.choose(demand));
      this.rows.set(demand, row);
      find("#demands tbody").append(row);
    }
    this.mark(this.selected);
  }
}
