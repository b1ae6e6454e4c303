// Puts the network and the land on a plane, with y running down as on the screen.

/** @import { Data, Point } from "./data.js" */
/** @typedef {{ left: number, top: number, right: number, bottom: number }} Box */

/**
 * @param {Point[]} points
 * @returns {Box}
 */
export function boxAround(points) {
  const box = { left: Infinity, top: Infinity, right: -Infinity, bottom: -Infinity };
  for (const [x, y] of points) {
    [box.left, box.right] = [Math.min(box.left, x), Math.max(box.right, x)];
    [box.top, box.bottom] = [Math.min(box.top, y), Math.max(box.bottom, y)];
  }
  return box;
}

/**
 * @param {Box} one
 * @param {Box} other
 */
export function overlap(one, other) {
  return (
    one.left < other.right &&
    other.left < one.right &&
    one.top < other.bottom &&
    other.top < one.bottom
  );
}

/** @param {number} latitude */
function mercator(latitude) {
  const radians = (Math.max(-85, Math.min(85, latitude)) * Math.PI) / 180;
  return (-Math.asinh(Math.tan(radians)) * 180) / Math.PI;
}

/**
 * The longitude at which to cut the globe open: the 180th meridian, unless the network lies
 * across it and leaves a wide gap elsewhere.
 * @param {number[]} longitudes
 */
function seamOf(longitudes) {
  const sorted = [...longitudes].sort((one, other) => one - other);
  let [seam, widest] = [-180, Math.max(40, sorted[0] + 360 - sorted[sorted.length - 1])];
  for (let index = 1; index < sorted.length; index++) {
    const gap = sorted[index] - sorted[index - 1];
    if (gap > widest) [seam, widest] = [sorted[index] - gap / 2, gap];
  }
  return seam;
}

/**
 * Reads a line of land.txt.
 * @param {string} text
 */
function decodeRing(text) {
  let at = 0;
  const step = () => {
    let bits = 0;
    for (let shift = 0, more = true; more; shift += 5) {
      const digit = text.charCodeAt(at++) - 63;
      bits |= (digit & 31) << shift;
      more = digit >= 32;
    }
    return (bits & 1 ? ~(bits >> 1) : bits >> 1) / 100;
  };
  /** @type {Point[]} */
  const points = [];
  const outline = new Path2D();
  for (let [lon, lat] = [0, 0]; at < text.length;) {
    [lon, lat] = [lon + step(), lat + step()];
    points.push([lon, mercator(lat)]);
    outline.lineTo(lon, mercator(lat));
  }
  outline.closePath();
  return { outline, box: boxAround(points) };
}

export class Geography {
  /** @param {Data} data */
  constructor({ causes, space, land }) {
    this.causes = causes;
    this.isGlobe = space === "geographic";
    this.land = land.split(/\s+/).filter(Boolean).map(decodeRing);
    const seam = seamOf(causes.flatMap(({ position }) => (position ? [position[0]] : [])));
    /** @type {(Point | undefined)[]} */
    this.points = causes.map(({ position }) => {
      if (!position) return undefined;
      const [x, y] = position;
      return this.isGlobe ? [x < seam ? x + 360 : x, mercator(y)] : [x, -y];
    });
  }

  /**
   * Where these causes are: for a link, its ends.
   * @param {number[]} causes
   */
  pointsOf(causes) {
    const places = causes.flatMap((cause) => this.causes[cause].ends ?? [cause]);
    return places.map((place) => this.points[place]).filter((point) => point !== undefined);
  }

  /**
   * The straight line between two causes, or its two halves if the short way round the globe
   * leaves the map.
   * @param {number} one
   * @param {number} other
   * @returns {[Point, Point][]}
   */
  lines(one, other) {
    const [start, end] = [this.points[one], this.points[other]];
    if (!start || !end) return [];
    const turn = this.isGlobe ? 360 * Math.round((end[0] - start[0]) / 360) : 0;
    if (turn === 0) return [[start, end]];
    return [
      [start, [end[0] - turn, end[1]]],
      [[start[0] + turn, start[1]], end],
    ];
  }
}
