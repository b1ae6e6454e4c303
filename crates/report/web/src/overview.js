// The heading, the key figures and the assumptions.

import { find, make } from "./dom.js";
import { availability, counted, minutes, nines, whole } from "./format.js";

/** @import { Data } from "./data.js" */
/** @import { Network } from "./network.js" */

/**
 * @param {string} term
 * @param {string} figure
 * @param {string} remark
 */
function tile(term, figure, remark, className = "") {
  return make(
    "div",
    "",
    make("dt", "", term),
    make("dd", "", make("strong", className, figure), make("small", "", remark)),
  );
}

/**
 * @param {string} term
 * @param {number} unavailability
 */
function availabilityTile(term, unavailability) {
  const figure = unavailability > 0 ? `${nines(unavailability)} nines` : "Never down";
  return tile(term, figure, `${minutes(unavailability)} min down a year`);
}

/**
 * @param {Data} data
 * @param {Network} network
 */
export function drawOverview(data, network) {
  const { demands, routed, optimal, gaveUp, mean, goal, missed } = data.summary;
  document.title = `${data.title} – relroute`;
  find("#title").textContent = data.title;
  const shared = data.causes.length - network.nodes.length - network.links.length;
  const sizes = [counted(network.nodes.length, "node"), counted(network.links.length, "link")];
  if (shared > 0) sizes.push(counted(shared, "shared cause"));
  find("#description").textContent = [sizes.join(", "), data.description]
    .filter(Boolean)
    .join(" · ");

  const tiles = find("#tiles");
  const proof = optimal === demands ? "all proven best" : `${whole(optimal)} proven best`;
  if (demands !== 1) tiles.append(tile("Demands", whole(demands), demands > 0 ? proof : ""));
  const worst = data.demands.at(0)?.unavailability;
  if (mean !== undefined)
    tiles.append(availabilityTile(routed > 1 ? "Mean availability" : "Availability", mean));
  if (worst !== undefined && routed > 1) tiles.append(availabilityTile("Worst routed", worst));
  if (routed < demands) {
    const remark = gaveUp > 0 ? `the search gave up on ${whole(gaveUp)}` : "proven to have none";
    tiles.append(tile("Without routes", whole(demands - routed), remark, "warning"));
  }
  if (goal !== undefined) {
    const count =
      missed > 0 ? `${whole(missed)} miss${missed === 1 ? "es" : ""} it` : "All meet it";
    const verdict = demands === 1 ? (missed > 0 ? "Missed" : "Met") : count;
    const [term, allowed] = [
      `Target ${availability(goal, 8)}`,
      `allows ${minutes(goal)} min a year`,
    ];
    tiles.append(tile(term, verdict, allowed, missed > 0 ? "warning" : ""));
  }

  const assumptions = [
    ...data.notes.map((note) =>
      note.replace(/^\p{Ll}(?=\p{Ll}* )/u, (first) => first.toUpperCase()).replace(/\.?$/, "."),
    ),
    "Causes occur independently. A service is down when all of its routes are, and switches between them at once.",
    data.perfectEnds
      ? "The two ends of a service never fail."
      : "The two ends of a service count like any other node.",
    "Minutes are long-run means over a year of 365 days. Every demand weighs the same.",
  ];
  find("#assumptions").replaceChildren(...assumptions.map((text) => make("li", "", text)));
  find("#version").textContent = data.version;
  find("#land-credit").hidden = !data.land;
  find("#land-licence").textContent = data.landLicence;
}
