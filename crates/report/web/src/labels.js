// Writes names on the map, where they cover neither each other nor what matters.

import { boxAround, overlap } from "./geography.js";

/** @import { Point } from "./data.js" */
/** @import { Box } from "./geography.js" */

/**
 * @typedef {object} Label
 * @property {string} name
 * @property {Point} spot
 * @property {number} radius Of the mark at that spot.
 * @property {boolean} bold
 */

/** How many square pixels of the map there are to a label, at least. */
const ROOM = 10000;
const LONGEST_LABEL = 26;
const HALF_HEIGHT = 7;

/**
 * Whether a straight line, which may be a mere point, touches a box.
 * @param {[Point, Point]} line
 * @param {Box} box
 */
function crosses(line, box) {
  if (!overlap(boxAround(line), box)) return false;
  const [[x, y], [endX, endY]] = line;
  const sides = [box.left, box.right].flatMap((cornerX) =>
    [box.top, box.bottom].map((cornerY) => (endX - x) * (cornerY - y) - (endY - y) * (cornerX - x)),
  );
  return Math.min(...sides) <= 0 && Math.max(...sides) >= 0;
}

/**
 * The places for a text of this length around its mark, the best liked first.
 * @param {Label} label
 * @param {number} length
 * @returns {Box[]}
 */
function placesAround({ spot: [x, y], radius }, length) {
  const sides = [1, -1, 0].flatMap((across) => [0, -1, 1].map((down) => [across, down]));
  return sides
    .filter(([across, down]) => across || down)
    .map(([across, down]) => {
      const gap = (radius + 2) / Math.hypot(across, down);
      const left = x - length / 2 + across * (gap + length / 2 + 1);
      const top = y - HALF_HEIGHT + down * (gap + HALF_HEIGHT);
      return { left, top, right: left + length, bottom: top + 2 * HALF_HEIGHT };
    });
}

/**
 * Leaves out the labels for which there is no room.
 * @param {CanvasRenderingContext2D} context
 * @param {Box} screen
 * @param {Label[]} labels The most wanted first.
 * @param {[Point, Point][]} obstacles What is better left uncovered.
 */
export function drawLabels(context, screen, labels, obstacles) {
  /** @type {Box[]} */
  const taken = [];
  const isFree = (/** @type {Box} */ box) =>
    box.left > screen.left &&
    box.top > screen.top &&
    box.right < screen.right &&
    box.bottom < screen.bottom &&
    !taken.some((other) => overlap(box, other));
  Object.assign(context, { strokeStyle: "#fffffff0", lineWidth: 3.5, textBaseline: "middle" });
  const most = Math.ceil(((screen.right - screen.left) * (screen.bottom - screen.top)) / ROOM);
  for (const label of labels.slice(0, 10 * most)) {
    if (taken.length >= most) break;
    const letters = [...label.name];
    const text =
      letters.slice(0, LONGEST_LABEL).join("") + (letters.length > LONGEST_LABEL ? "…" : "");
    context.font = `${label.bold ? "bold 13px" : "11px"} system-ui, sans-serif`;
    context.fillStyle = label.bold ? "#1b2733" : "#3d4b59";
    const places = placesAround(label, context.measureText(text).width).filter(isFree);
    if (places.length === 0) continue;
    const covered = places.map((box) => obstacles.filter((line) => crosses(line, box)).length);
    const { left, top, right, bottom } = places[covered.indexOf(Math.min(...covered))];
    taken.push({ left: left - 6, top: top - 2, right: right + 6, bottom: bottom + 2 });
    context.strokeText(text, left, top + HALF_HEIGHT);
    context.fillText(text, left, top + HALF_HEIGHT);
  }
}
