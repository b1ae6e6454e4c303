// Which part of the plane the map shows, and the gestures that change it.

/** @import { Point } from "./data.js" */
/** @import { Box } from "./geography.js" */

const MARGIN = 46;
const KEY_STEP = 60;

export class Viewport {
  /**
   * @param {HTMLElement} surface
   * @param {Box} whole
   * @param {() => void} changed
   */
  constructor(surface, whole, changed) {
    this.surface = surface;
    this.whole = whole;
    this.changed = changed;
    this.width = surface.clientWidth;
    this.height = surface.clientHeight;
    /** @type {Point} */
    this.centre = [0, 0];
    this.scale = 1;
    /** What to keep in view when the size changes, until the user moves the map. @type {Box | undefined} */
    this.fitted = whole;
    new ResizeObserver(() => {
      [this.width, this.height] = [surface.clientWidth, surface.clientHeight];
      if (this.fitted) this.fit(this.fitted);
      changed();
    }).observe(surface);
    this.#listen();
  }

  /**
   * @param {Point} point
   * @returns {Point}
   */
  toScreen([x, y]) {
    const { centre, scale, width, height } = this;
    return [(x - centre[0]) * scale + width / 2, (y - centre[1]) * scale + height / 2];
  }

  /**
   * Shows all of a box, and enough around a small one to tell where it is.
   * @param {Box} box
   */
  fit(box) {
    this.fitted = box;
    this.centre = [(box.left + box.right) / 2, (box.top + box.bottom) / 2];
    this.scale = Math.min(this.#scaleFor(box), 6 * this.#wholeScale());
    this.changed();
  }

  /**
   * @param {number} dx
   * @param {number} dy
   */
  pan(dx, dy) {
    this.fitted = undefined;
    this.centre = [this.centre[0] - dx / this.scale, this.centre[1] - dy / this.scale];
    this.changed();
  }

  /**
   * Zooms about a point of the screen.
   * @param {number} factor
   */
  zoom(factor, x = this.width / 2, y = this.height / 2) {
    const [dx, dy] = [x - this.width / 2, y - this.height / 2];
    const whole = this.#wholeScale();
    this.pan(-dx, -dy);
    this.scale = Math.max(whole / 4, Math.min(whole * 2000, this.scale * factor));
    this.pan(dx, dy);
  }

  /** @param {Box} box */
  #scaleFor({ left, top, right, bottom }) {
    const room = (/** @type {number} */ size) => Math.max(size - 2 * MARGIN, 1);
    return Math.min(room(this.width - MARGIN) / (right - left), room(this.height) / (bottom - top));
  }

  #wholeScale() {
    const scale = this.#scaleFor(this.whole);
    return Number.isFinite(scale) ? scale : 10;
  }

  #listen() {
    const { surface } = this;
    /** @type {Map<number, Point>} */
    const pressed = new Map();
    surface.addEventListener("pointerdown", (event) => {
      if (event.button !== 0) return;
      surface.setPointerCapture(event.pointerId);
      pressed.set(event.pointerId, [event.offsetX, event.offsetY]);
    });
    surface.addEventListener("lostpointercapture", (event) => pressed.delete(event.pointerId));
    surface.addEventListener("pointermove", ({ pointerId, offsetX: x, offsetY: y }) => {
      const last = pressed.get(pointerId);
      if (!last) return;
      const other = [...pressed.values()].find((point) => point !== last);
      if (other) {
        const before = Math.hypot(last[0] - other[0], last[1] - other[1]);
        this.zoom(Math.hypot(x - other[0], y - other[1]) / Math.max(before, 1), ...other);
      } else {
        this.pan(x - last[0], y - last[1]);
      }
      pressed.set(pointerId, [x, y]);
    });
    surface.addEventListener("wheel", (event) => {
      event.preventDefault();
      const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30);
      this.zoom(Math.exp(-pixels / 400), event.offsetX, event.offsetY);
    });
    surface.addEventListener("keydown", (event) => {
      const action = {
        ArrowLeft: () => this.pan(KEY_STEP, 0),
        ArrowRight: () => this.pan(-KEY_STEP, 0),
        ArrowUp: () => this.pan(0, KEY_STEP),
        ArrowDown: () => this.pan(0, -KEY_STEP),
        "+": () => this.zoom(1.5),
        "=": () => this.zoom(1.5),
        "-": () => this.zoom(1 / 1.5),
      }[event.key];
      if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
      event.preventDefault();
      action();
    });
  }
}
