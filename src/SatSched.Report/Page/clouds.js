// The cloud forecast as a layer of the map, at the time that its slider shows.
import { byId, find } from "./dom.js";

/** @import { Plan } from "./plan.js" */

/** Red, green and blue of full cloud, and how much of the map it hides. */
const overcast = [70, 80, 100, 0.4];

export class CloudLayer {
  #slider = find("cloud-time", HTMLInputElement);

  /**
   * @param {Plan} plan
   * @param {CloudData} clouds
   */
  constructor(plan, clouds) {
    this.plan = plan;
    this.clouds = clouds;
    this.frames = clouds.frames.map((frame) => Uint8Array.from(atob(frame), (letter) => letter.charCodeAt(0)));
    this.picture = new OffscreenCanvas(clouds.columns, clouds.pixels.length / clouds.columns);
    byId("cloud-bar").hidden = false;
    this.#slider.max = `${clouds.lengthS}`;
    this.#slider.addEventListener("input", () => this.#paint());
    this.#paint();
  }

  /** @param {number} seconds */
  moveTo(seconds) {
    this.#slider.valueAsNumber = seconds;
    this.#paint();
  }

  /** @param {CanvasRenderingContext2D} pen In the scene's coordinates: degrees, x east, y south. */
  draw(pen) {
    const { west, east, north, south } = this.clouds;
    pen.imageSmoothingEnabled = false;
    pen.drawImage(this.picture, west, -north, east - west, north - south);
  }

  #paint() {
    const seconds = this.#slider.valueAsNumber;
    const position = (this.frames.length - 1) * seconds / this.clouds.lengthS || 0;
    const [before, after] = [this.frames[Math.floor(position)], this.frames[Math.ceil(position)]];
    const image = new ImageData(this.picture.width, this.picture.height);
    const [red = 0, green = 0, blue = 0, opacity = 0] = overcast;
    this.clouds.pixels.forEach((place, pixel) => {
      const [from, to] = [before?.[place] ?? 0, after?.[place] ?? 0];
      image.data.set([red, green, blue, 2.55 * opacity * (from + (to - from) * (position % 1))], 4 * pixel);
    });
    this.picture.getContext("2d")?.putImageData(image, 0, 0);
    byId("cloud-at").textContent = this.plan.time(seconds);
  }
}
