// The histogram of availability.

import { find } from "./dom.js";
import { counted, whole } from "./format.js";

/** @import { Summary } from "./data.js" */

const FRAME = { left: 52, top: 18, right: 406, bottom: 208 };

/**
 * @param {Element} parent
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 */
function addShape(parent, tag, attributes, text = "") {
  const shape = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) shape.setAttribute(name, String(value));
  shape.textContent = text;
  return parent.appendChild(shape);
}

/** @param {Summary} summary */
export function drawHistogram({ histogram, binWidth, goal, routed }) {
  const svg = find("#histogram");
  const { left, top, right, bottom } = FRAME;
  const centred = { "text-anchor": "middle" };
  if (routed === 0) {
    addShape(svg, "text", { x: 210, y: 120, ...centred }, "No demand has a route.");
    return;
  }

  // The last bin has no upper end. It is drawn next to the others, however far off it begins.
  const last = histogram.length - 1;
  const target = goal === undefined ? [] : [Math.min(-Math.log10(goal), last * binWidth)];
  const closed = histogram.slice(0, last).flatMap((count, bin) => (count > 0 ? [bin] : []));
  const marks = [...closed.flatMap((bin) => [bin * binWidth, (bin + 1) * binWidth]), ...target];
  if (marks.length === 0) marks.push(last * binWidth);
  const low = Math.floor(Math.min(...marks));
  const end = Math.ceil(Math.max(...marks));
  const openEnd = histogram[last] > 0 ? end : Infinity;
  const high = histogram[last] > 0 ? end + 2 * binWidth : end;
  const tallest = Math.max(...histogram);
  const decade = 10 ** Math.floor(Math.log10(tallest));
  const step =
    [0.5, 1, 2].map((size) => Math.max(1, size * decade)).find((size) => tallest / size <= 5) ??
    decade;
  const x = (/** @type {number} */ value) => left + ((right - left) * (value - low)) / (high - low);
  const y = (/** @type {number} */ count) => bottom - ((bottom - top) * count) / tallest;

  for (let count = 0; count <= tallest; count += step) {
    addShape(svg, "line", { x1: left, x2: right, y1: y(count), y2: y(count) });
    addShape(svg, "text", { x: left - 6, y: y(count) + 4, "text-anchor": "end" }, whole(count));
  }
  for (let tick = end; tick >= low; tick -= high - low > 10 ? 2 : 1) {
    addShape(svg, "line", { x1: x(tick), x2: x(tick), y1: top, y2: bottom + 4 });
    addShape(
      svg,
      "text",
      { x: x(tick), y: bottom + 17, ...centred },
      `${tick}${tick === openEnd ? "+" : ""}`,
    );
  }
  addShape(svg, "text", { x: (left + right) / 2, y: bottom + 35, ...centred }, "nines");

  /** @type {string[]} */
  const words = [];
  histogram.forEach((count, bin) => {
    if (count === 0) return;
    const from = bin === last ? openEnd : bin * binWidth;
    const to = from + binWidth;
    const height = Math.max(1.5, bottom - y(count));
    const bar = addShape(svg, "rect", {
      class: target.some((wanted) => to <= wanted + 1e-9) ? "missed" : "",
      x: x(from) + 0.5,
      y: bottom - height,
      width: x(to) - x(from) - 1,
      height,
    });
    const range = bin === last ? `${last * binWidth} or more` : `${from} to ${to}`;
    words.push(`${counted(count, "demand")} with ${range} nines`);
    addShape(bar, "title", {}, words.at(-1));
  });
  svg.ariaLabel = `Histogram: ${words.join(", ")}`;
  for (const place of target.map(x)) {
    addShape(svg, "line", { class: "goal", x1: place, x2: place, y1: top - 4, y2: bottom });
    addShape(
      svg,
      "text",
      { class: "goal", x: Math.min(place, right - 8), y: top - 8, ...centred },
      "target",
    );
  }
}
