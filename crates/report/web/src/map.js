// The map with its buttons, legend and tooltip.

import { find, isolated, make } from "./dom.js";
import { counted, kilometres, minutes, probability } from "./format.js";
import { boxAround, Geography } from "./geography.js";
import { drawShapes, freshContext, Painter } from "./painter.js";
import { Viewport } from "./viewport.js";

/** @import { Data, Point } from "./data.js" */
/** @import { Network } from "./network.js" */
/** @import { Layer, Scene } from "./scene.js" */

/** How near the pointer must be to something, in pixels. */
const REACH = 7;

export class NetworkMap {
  /**
   * @param {Data} data
   * @param {Network} network
   * @param {(cause: number) => void} choose
   */
  constructor(data, network, choose) {
    this.network = network;
    this.canvas = /** @type {HTMLCanvasElement} */ (find("#map"));
    this.geography = new Geography(data);
    const all = boxAround(this.geography.pointsOf([...data.causes.keys()]));
    this.viewport = new Viewport(this.canvas, all, () => this.#repaint());
    this.painter = new Painter(network, this.geography, this.viewport);
    /** @type {Scene} */
    this.scene = { layers: [], focus: [], headings: [], labels: [] };
    this.frame = 0;

    find("#zoom-in").addEventListener("click", () => this.viewport.zoom(1.6));
    find("#zoom-out").addEventListener("click", () => this.viewport.zoom(1 / 1.6));
    find("#zoom-all").addEventListener("click", () => this.viewport.fit(all));
    this.canvas.addEventListener("pointerleave", () => this.#describe(undefined, [0, 0]));
    this.canvas.addEventListener("pointermove", ({ buttons, offsetX, offsetY }) => {
      this.#describe(buttons ? undefined : this.#causeAt([offsetX, offsetY]), [offsetX, offsetY]);
    });
    this.#onTap((pointer) => {
      const cause = this.#causeAt(pointer);
      if (cause !== undefined) choose(cause);
    });

    const guessed = data.causes.filter((cause) => cause.guessed).length;
    if (data.space === "computed") {
      find("#map-note").textContent = "The network has no coordinates: this layout is computed.";
    } else if (guessed > 0) {
      find("#map-note").textContent =
        `The place of ${counted(guessed, "node")} without coordinates is guessed.`;
    }
  }

  /** @param {Scene} scene */
  show(scene) {
    this.scene = scene;
    const explained = scene.layers.filter(({ legend, causes }) => legend && causes.length > 0);
    find("#legend").replaceChildren(...explained.map(legendEntry));
    find("#tooltip").hidden = true;
    const points = this.geography.pointsOf(scene.focus);
    this.viewport.fit(points.length > 0 ? boxAround(points) : this.viewport.whole);
  }

  /**
   * Tells a click from the end of a drag.
   * @param {(pointer: Point) => void} tapped
   */
  #onTap(tapped) {
    let [x, y] = [0, 0];
    this.canvas.addEventListener("pointerdown", (event) => ([x, y] = [event.x, event.y]));
    this.canvas.addEventListener("click", (event) => {
      if (Math.hypot(event.x - x, event.y - y) < 4) tapped([event.offsetX, event.offsetY]);
    });
  }

  #repaint() {
    cancelAnimationFrame(this.frame);
    this.frame = requestAnimationFrame(() => this.painter.paint(this.canvas, this.scene));
  }

  /**
   * The nearest thing drawn within reach. A mark wins over a line.
   * @param {Point} pointer
   */
  #causeAt(pointer) {
    let [nearest, least] = [/** @type {number | undefined} */ (undefined), REACH];
    for (const cause of this.scene.layers.flatMap((layer) => layer.causes)) {
      const spot = this.painter.spotOf(cause);
      const distances = this.painter
        .linesOf(cause)
        .flatMap(([start, middle, end]) => [
          distanceToLine(pointer, start, middle),
          distanceToLine(pointer, middle, end),
        ]);
      const distance = spot ? distanceToLine(pointer, spot, spot) - REACH : Math.min(...distances);
      if (distance < (spot ? Math.min(least, 0) : least)) [nearest, least] = [cause, distance];
    }
    return nearest;
  }

  /**
   * @param {number | undefined} place
   * @param {Point} pointer
   */
  #describe(place, [x, y]) {
    const tooltip = find("#tooltip");
    tooltip.hidden = place === undefined;
    if (place === undefined) return;
    const cause = this.network.causes[place];
    const length = cause.km === undefined ? "" : `, ${kilometres(cause.km)}`;
    tooltip.replaceChildren(
      make("strong", "", isolated(this.network.name(place))),
      make("div", "", isolated(this.network.reference(place)), length),
      make("div", "", `Fails with probability ${probability(cause.probability)}`),
    );
    if (cause.downtime > 0)
      tooltip.append(`Costs ${this.network.subject} ${minutes(cause.downtime)} min a year`);
    const { width, height } = this.viewport;
    const across = x < width / 2 ? `left: ${x + 14}px` : `right: ${width - x + 14}px`;
    const down = y < height / 2 ? `top: ${y + 14}px` : `bottom: ${height - y + 14}px`;
    tooltip.style.cssText = `${across}; ${down}`;
  }
}

/** @param {Layer} layer */
function legendEntry({ style, legend = "" }) {
  const swatch = make("canvas", "");
  const width = style.width && Math.min(style.width, 10);
  drawShapes(
    freshContext(swatch, 30, 18),
    { ...style, width },
    [
      [
        [6, 9],
        [24, 9],
      ],
    ],
    width ? [] : [[15, 9]],
  );
  return make("li", "", swatch, legend);
}

/**
 * @param {Point} point
 * @param {Point} start
 * @param {Point} end
 */
function distanceToLine(point, start, end) {
  const [x, y] = [point[0] - start[0], point[1] - start[1]];
  const [dx, dy] = [end[0] - start[0], end[1] - start[1]];
  const along = Math.max(0, Math.min(1, (x * dx + y * dy) / (dx * dx + dy * dy || 1)));
  return Math.hypot(x - along * dx, y - along * dy);
}
