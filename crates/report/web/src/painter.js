// Draws scenes on a canvas.

import { boxAround, overlap } from "./geography.js";
import { drawLabels } from "./labels.js";

/** @import { Point } from "./data.js" */
/** @import { Geography } from "./geography.js" */
/** @import { Network } from "./network.js" */
/** @import { Layer, Scene, Style } from "./scene.js" */
/** @import { Viewport } from "./viewport.js" */

const SEA = "#e3edf4";
const LAND = "#fbfbf8";
const BORDER = "#cbd3d8";
/** How far apart parallel links bow, in pixels. */
const LANE = 9;
const MOST_OBSTACLES = 400;

/**
 * Clears a canvas, and sets it to draw sharply in CSS pixels.
 * @param {HTMLCanvasElement} canvas
 * @param {number} width
 * @param {number} height
 */
export function freshContext(canvas, width, height) {
  canvas.width = Math.round(width * devicePixelRatio);
  canvas.height = Math.round(height * devicePixelRatio);
  const context = canvas.getContext("2d");
  if (!context) throw new Error("this browser cannot draw");
  context.scale(devicePixelRatio, devicePixelRatio);
  context.lineJoin = "round";
  return context;
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {Style} style
 * @param {Point[][]} lines
 * @param {Point[]} marks
 */
export function drawShapes(
  context,
  { colour, width, dash, casing, radius, shape, rim },
  lines,
  marks,
) {
  if (width) {
    const path = new Path2D();
    for (const [start, ...rest] of lines) {
      path.moveTo(...start);
      for (const point of rest) path.lineTo(...point);
    }
    context.lineCap = dash ? "butt" : "round";
    context.setLineDash(dash ?? []);
    if (casing) {
      Object.assign(context, { strokeStyle: casing, lineWidth: width + 2.5 }).stroke(path);
    }
    Object.assign(context, { strokeStyle: colour, lineWidth: width }).stroke(path);
    context.setLineDash([]);
  }
  if (!radius) return;
  Object.assign(context, { fillStyle: colour, strokeStyle: rim ?? colour, lineWidth: 1.25 });
  const corners = { diamond: 4, triangle: 3, circle: 0 }[shape ?? "circle"];
  for (const [x, y] of marks) {
    context.beginPath();
    if (!corners) context.arc(x, y, radius, 0, 2 * Math.PI);
    for (let corner = 0; corner < corners; corner++) {
      const angle = (2 * Math.PI * corner) / corners;
      context.lineTo(x + radius * Math.sin(angle), y - radius * Math.cos(angle));
    }
    context.closePath();
    context.fill();
    if (rim) context.stroke();
  }
}

export class Painter {
  /**
   * @param {Network} network
   * @param {Geography} geography
   * @param {Viewport} viewport
   */
  constructor(network, geography, viewport) {
    this.network = network;
    this.geography = geography;
    this.viewport = viewport;
  }

  /**
   * @param {HTMLCanvasElement} canvas
   * @param {Scene} scene
   */
  paint(canvas, scene) {
    const { width, height } = this.viewport;
    const context = freshContext(canvas, width, height);
    context.fillStyle = this.geography.isGlobe ? SEA : LAND;
    context.fillRect(0, 0, width, height);
    this.#drawLand(context);
    for (const layer of scene.layers) this.#drawLayer(context, layer);
    this.#drawNames(context, scene);
  }

  /**
   * A link on the screen, as lines of a start, a middle and an end.
   * @param {number} link
   * @returns {Point[][]}
   */
  linesOf(link) {
    const { ends } = this.network.causes[link];
    if (!ends) return [];
    const lane = this.network.siblings(link).indexOf(link);
    const bow = LANE * Math.ceil(lane / 2) * (lane % 2 ? 1 : -1);
    return this.geography.lines(Math.min(...ends), Math.max(...ends)).map((line) => {
      const [start, end] = line.map((point) => this.viewport.toScreen(point));
      const [dx, dy] = [end[0] - start[0], end[1] - start[1]];
      const aside = bow / Math.max(Math.hypot(dx, dy), 3 * LANE);
      return [start, [start[0] + dx / 2 - dy * aside, start[1] + dy / 2 + dx * aside], end];
    });
  }

  /**
   * Where a node or a shared cause is on the screen, if it is.
   * @param {number} cause
   */
  spotOf(cause) {
    const point = this.geography.points[cause];
    const spot = point && this.viewport.toScreen(point);
    const { width, height } = this.viewport;
    return spot && spot[0] > -9 && spot[0] < width + 9 && spot[1] > -9 && spot[1] < height + 9
      ? spot
      : undefined;
  }

  /** @param {CanvasRenderingContext2D} context */
  #drawLand(context) {
    const { width, height, scale } = this.viewport;
    Object.assign(context, { fillStyle: LAND, strokeStyle: BORDER, lineWidth: 1 / scale });
    for (const turn of [-360, 0, 360]) {
      const [x, y] = this.viewport.toScreen([turn, 0]);
      const seen = {
        left: -x / scale,
        top: -y / scale,
        right: (width - x) / scale,
        bottom: (height - y) / scale,
      };
      const rings = this.geography.land.filter(({ box }) => overlap(box, seen));
      context.save();
      context.transform(scale, 0, 0, scale, x, y);
      for (const { outline } of rings) context.fill(outline);
      for (const { outline } of rings) context.stroke(outline);
      context.restore();
    }
  }

  /**
   * @param {CanvasRenderingContext2D} context
   * @param {Layer} layer
   */
  #drawLayer(context, { style, causes, ties = [] }) {
    const links = causes.flatMap((cause) => this.linesOf(cause));
    const loose = ties.flatMap(([one, other]) => this.geography.lines(one, other));
    const lines = loose.map((line) => line.map((point) => this.viewport.toScreen(point)));
    const spots = causes.map((cause) => this.spotOf(cause)).filter((spot) => spot !== undefined);
    const middles = style.shape ? links.map((line) => line[1]) : [];
    drawShapes(context, style, [...links, ...lines], [...spots, ...middles]);
  }

  /**
   * @param {CanvasRenderingContext2D} context
   * @param {Scene} scene
   */
  #drawNames(context, { layers, headings, labels }) {
    /** @type {Map<number, number>} */
    const radii = new Map();
    for (const { style, causes } of layers) {
      for (const one of causes) radii.set(one, Math.max(radii.get(one) ?? 0, style.radius ?? 0));
    }
    const named = [...new Set([...headings, ...labels])].flatMap((cause) => {
      const [name, spot] = [this.network.name(cause), this.spotOf(cause)];
      const radius = radii.get(cause) ?? 0;
      return spot ? [{ name, spot, radius, bold: headings.includes(cause) }] : [];
    });
    const { width, height } = this.viewport;
    const screen = { left: 0, top: 0, right: width, bottom: height };
    const striking = layers.filter(({ style }) => (style.width ?? 0) > 1);
    const lines = striking.flatMap(({ causes }) => causes.flatMap((link) => this.linesOf(link)));
    /** @type {[Point, Point][]} */
    const obstacles = [];
    for (const [start, , end] of lines) {
      if (overlap(boxAround([start, end]), screen)) obstacles.push([start, end]);
    }
    for (const { spot } of named) obstacles.push([spot, spot]);
    // On a crowded map every place covers something, and looking for the best would only be slow.
    drawLabels(context, screen, named, obstacles.length > MOST_OBSTACLES ? [] : obstacles);
  }
}
