// A canvas that can be zoomed, dragged and clicked: what the map and the timeline have in common.
import { button, byId, find } from "./dom.js";
import { labelFont } from "./palette.js";

/** @typedef {{label: string, pick?: () => void}} Hit */

/**
 * @typedef {object} Scene
 * @property {(pen: CanvasRenderingContext2D) => void} draw
 * @property {(x: number, y: number) => Hit | undefined} hitAt
 * @property {() => void} fit Sets the zoom's limits for the canvas's size, and shows everything.
 */

export class Stage {
  zoom = /** @type {typeof libraries.zoom<HTMLCanvasElement, unknown>} */ (libraries.zoom)();
  width = 0;
  height = 0;
  #isStale = false;

  /**
   * @param {string} id The canvas's. Its buttons go into the element `${id}-zoom`.
   * @param {Scene} scene
   */
  constructor(id, scene) {
    this.scene = scene;
    this.canvas = find(id, HTMLCanvasElement);
    this.surface = libraries.select(this.canvas);

    // A plain wheel is left to scroll the page. A pinch on a touchpad arrives as a wheel with Ctrl.
    this.zoom
      .filter((/** @type {MouseEvent} */ event) =>
        event.type === "wheel" ? event.ctrlKey || event.metaKey : !event.button)
      .wheelDelta((/** @type {WheelEvent} */ event) => -Math.max(-0.6, Math.min(0.6, event.deltaY / 50)))
      .clickDistance(4)
      .on("zoom", () => this.redraw());
    this.surface.call(this.zoom);
    byId(`${id}-zoom`).append(
      this.#zoomButton("+", "Zoom in", 2),
      this.#zoomButton("−", "Zoom out", 0.5),
      button("Show all", () => scene.fit()),
    );

    this.canvas.addEventListener("click", (event) => scene.hitAt(...libraries.pointer(event))?.pick?.());
    this.canvas.addEventListener("mousemove", (event) => this.#hint(event, scene.hitAt(...libraries.pointer(event))));
    this.canvas.addEventListener("mouseleave", (event) => this.#hint(event));
    new ResizeObserver(() => this.#resize()).observe(this.canvas);
  }

  get view() {
    return libraries.zoomTransform(this.canvas);
  }

  /**
   * Puts a point of the scene in the middle, as nearly as the zoom's limits allow.
   * @param {number} x
   * @param {number} y
   * @param {number} scale
   */
  centre(x, y, scale) {
    this.zoom.scaleTo(this.surface, scale);
    this.zoom.translateTo(this.surface, x, y);
  }

  redraw() {
    if (!this.#isStale) {
      this.#isStale = true;
      requestAnimationFrame(() => this.#draw());
    }
  }

  #draw() {
    this.#isStale = false;
    const pen = this.canvas.getContext("2d");
    if (pen) {
      pen.reset();
      pen.scale(devicePixelRatio, devicePixelRatio);
      pen.font = labelFont;
      pen.textBaseline = "middle";
      pen.lineJoin = "round";
      this.scene.draw(pen);
    }
  }

  #resize() {
    ({ clientWidth: this.width, clientHeight: this.height } = this.canvas);
    this.canvas.width = this.width * devicePixelRatio;
    this.canvas.height = this.height * devicePixelRatio;
    this.scene.fit();
  }

  /**
   * @param {string} sign
   * @param {string} title
   * @param {number} factor
   */
  #zoomButton(sign, title, factor) {
    const made = button(sign, () => this.zoom.scaleBy(this.surface, factor));
    made.title = made.ariaLabel = title;
    return made;
  }

  /**
   * @param {MouseEvent} event
   * @param {Hit} [hit]
   */
  #hint(event, hit) {
    const hint = byId("hint");
    hint.hidden = !hit;
    hint.textContent = hit?.label ?? "";
    hint.style.left = `${Math.min(event.clientX + 12, innerWidth - hint.offsetWidth - 20)}px`;
    hint.style.top = `${event.clientY + 16}px`;
    this.canvas.style.cursor = hit?.pick ? "pointer" : "";
  }
}
