// Converts Natural Earth's countries at 1:50 million, from the package world-atlas, to land.txt.
// Prints one ring a line: steps of longitude and latitude in hundredths of a degree, in the
// encoded polyline format.

import { readFileSync } from "node:fs";
import { feature } from "topojson-client";

/** @typedef {import("geojson").Position} Position */

/** How far, in degrees, an outline may stray from the original. */
const TOLERANCE = 0.012;

/**
 * Douglas and Peucker's simplification.
 * @param {Position[]} line
 * @returns {Position[]}
 */
function simplify(line) {
  const [first, last] = [line[0], line[line.length - 1]];
  const [dx, dy] = [last[0] - first[0], last[1] - first[1]];
  const length = Math.hypot(dx, dy);
  const strays = line.map(([x, y]) =>
    length > 0
      ? Math.abs(dx * (y - first[1]) - dy * (x - first[0])) / length
      : Math.hypot(x - first[0], y - first[1]),
  );
  const worst = Math.max(...strays);
  if (worst <= TOLERANCE) return [first, last];
  const split = strays.indexOf(worst);
  return [...simplify(line.slice(0, split + 1)), ...simplify(line.slice(split)).slice(1)];
}

/** @param {number} step */
function encode(step) {
  let rest = step < 0 ? ~(step << 1) : step << 1;
  let text = "";
  for (; rest >= 32; rest >>= 5) text += String.fromCharCode(95 + (rest & 31));
  return text + String.fromCharCode(63 + rest);
}

/**
 * A ring that crosses the 180th meridian carries on past it.
 * @param {Position[]} ring
 */
function encodeRing(ring) {
  let [lastX, lastY] = [0, 0];
  let text = "";
  for (const [lon, lat] of ring.slice(1)) {
    const [x, y] = [Math.round(lon * 100), Math.round(lat * 100)];
    text += encode(x - lastX - 36000 * Math.round((x - lastX) / 36000)) + encode(y - lastY);
    [lastX, lastY] = [x, y];
  }
  return text;
}

const file = new URL(import.meta.resolve("world-atlas/countries-50m.json"));
/** @type {import("topojson-specification").Topology} */
const { arcs, objects, transform } = JSON.parse(readFileSync(file, "utf8"));
if (!transform || objects.countries.type !== "GeometryCollection") throw new Error("a new format");

// Simplifying the arcs that neighbours share keeps their borders together.
const simplified = arcs.map((arc) => {
  let [x, y] = transform.translate;
  const [scaleX, scaleY] = transform.scale;
  return simplify(arc.map(([dx, dy]) => [(x += dx * scaleX), (y += dy * scaleY)]));
});

const countries = feature({ type: "Topology", arcs: simplified, objects }, objects.countries);
for (const { geometry } of countries.features) {
  if (geometry.type !== "Polygon" && geometry.type !== "MultiPolygon") continue;
  const polygons = geometry.type === "Polygon" ? [geometry.coordinates] : geometry.coordinates;
  for (const [outline] of polygons) {
    const antarctic = outline.every(([, lat]) => lat < -60);
    if (outline.length > 4 && !antarctic) console.log(encodeRing(outline));
  }
}
