// What is covered and what is left of each area, as a layer of the map. The scene is in degrees: x east, y south.
import { boundsOf, overlap, pathAround, sizeOf } from "./footprints.js";
import { colour } from "./palette.js";

/** @import { Bounds } from "./footprints.js" */
/** @import { Area } from "./plan.js" */
/** @typedef {Bounds & {target: Area, x: number, y: number, outline: Path2D, remains: Path2D}} AreaShape */

/** An area that would be no wider than a disc of this radius is drawn as one. */
const markRadiusPx = 5;

const dotsApartPx = 7;

/** Any other reason is the want of a resource. @type {Record<string, string>} */
const reasonColours = {
  "never-in-view": "unseen",
  "no-sensor": "unseen",
  "only-in-darkness": "in-the-dark",
  "outside-its-times": "ink",
  "frozen": "frozen-line",
  "observation": "busy",
  "contact": "contact",
  "outage": "outage-line",
  "cloud": "cloud",
  "storage": "recorder",
  "angle": "footprint",
  "would-fit": "would-fit",
  "zero-priority": "would-fit",
};

export class AreaLayer {
  /** The most valuable first. @type {AreaShape[]} */
  #shapes;

  /** @param {Area[]} areas */
  constructor(areas) {
    this.#shapes = areas.toSorted((a, b) => b.priority - a.priority).map((target) => ({
      ...boundsOf([[target.area.lonDeg, target.area.latDeg], ...target.area.outline.flat()]),
      target,
      x: target.area.lonDeg,
      y: -target.area.latDeg,
      outline: pathAround(target.area.outline),
      remains: pathAround(target.area.remains),
    }));
  }

  /** @param {Bounds} view */
  within(view) {
    return this.#shapes.filter((shape) => overlap(shape, view));
  }

  /**
   * Where areas overlap, what one of them lacks shows over what another has.
   * @param {CanvasRenderingContext2D} pen In the scene's coordinates.
   * @param {Bounds} view
   * @param {boolean} showsCovered
   * @param {boolean} showsRemains
   */
  fill(pen, view, showsCovered, showsRemains) {
    pen.fillStyle = colour("covered");
    for (const shape of showsCovered ? this.within(view).filter(({ target }) => target.area.share > 0) : []) {
      const covered = new Path2D(shape.outline);
      covered.addPath(shape.remains);
      pen.fill(covered, "evenodd");
    }

    pen.fillStyle = colour("remains");
    (showsRemains ? this.within(view) : []).forEach((shape) => pen.fill(shape.remains, "evenodd"));
  }

  /**
   * @param {CanvasRenderingContext2D} pen In the scene's coordinates.
   * @param {Bounds} view
   * @param {number} scale Pixels a degree.
   * @param {AreaData} [picked]
   */
  stroke(pen, view, scale, picked) {
    for (const { target, outline } of this.within(view)) {
      pen.strokeStyle = colour(target.area === picked ? "picked" : "outline");
      pen.lineWidth = (target.area === picked ? 2 : 1) / scale;
      pen.stroke(outline);
    }
  }

  /**
   * A dot in the colour of its reason at each place that was tried.
   * @param {CanvasRenderingContext2D} pen In the scene's coordinates.
   * @param {AreaData} area
   * @param {number} scale Pixels a degree.
   */
  drawReasons(pen, area, scale) {
    const radius = 1.4 / scale;
    for (const { reason, places } of area.left) {
      // Closer together, they would hide the ground that they explain.
      const cellOf = (/** @type {Place} */ place) => place.map((deg) => Math.round(deg * scale / dotsApartPx)).join();
      pen.fillStyle = colour(colourOfReason(reason));
      new Map(places.map((place) => [cellOf(place), place]))
        .forEach(([lon, lat]) => pen.fillRect(lon - radius, -lat - radius, 2 * radius, 2 * radius));
    }
  }

  /**
   * A disc for each area that is too small to see, with a slice for its covered share.
   * @param {CanvasRenderingContext2D} pen In pixels.
   * @param {ZoomTransform} transform
   * @param {Bounds} view
   * @param {AreaData} [picked]
   */
  drawMarks(pen, transform, view, picked) {
    for (const shape of this.within(view).filter((one) => isMark(one, transform.k)).reverse()) {
      const { area, fate } = shape.target;
      const [x, y] = transform.apply([shape.x, shape.y]);
      const disc = new Path2D();
      disc.arc(x, y, markRadiusPx, 0, 2 * Math.PI);
      pen.fillStyle = colour(fate === "unseen" ? "unseen" : "remains");
      pen.fill(disc);
      pen.beginPath();
      pen.moveTo(x, y);
      pen.arc(x, y, markRadiusPx, -Math.PI / 2, (2 * area.share - 0.5) * Math.PI);
      pen.fillStyle = colour("covered");
      pen.fill();
      pen.strokeStyle = colour(area === picked ? "picked" : "outline");
      pen.lineWidth = area === picked ? 2 : 0.8;
      pen.stroke(disc);
    }
  }

  /**
   * The smallest area at a point, and if the point is left, the part that the nearest place tried is of.
   * @param {CanvasRenderingContext2D} pen With no transform.
   * @param {number} x
   * @param {number} y
   * @param {number} scale Pixels a degree.
   */
  at(pen, x, y, scale) {
    const reach = (markRadiusPx + 1) / scale;
    const [shape] = this.within({ west: x - reach, east: x + reach, north: y - reach, south: y + reach })
      .filter((one) => (isMark(one, scale)
        ? Math.hypot(one.x - x, one.y - y) < reach
        : pen.isPointInPath(one.outline, x, y, "evenodd")))
      .sort((a, b) => a.target.area.surfaceKm2 - b.target.area.surfaceKm2);
    if (!shape) {
      return undefined;
    }

    const away = (/** @type {LeftPart} */ { places }) =>
      Math.min(...places.map(([lon, lat]) => Math.hypot(lon - x, lat + y)));
    const isLeft = !isMark(shape, scale) && pen.isPointInPath(shape.remains, x, y, "evenodd");
    const [left] = isLeft ? shape.target.area.left.toSorted((a, b) => away(a) - away(b)) : [];
    return { target: shape.target, left, isMark: isMark(shape, scale) };
  }
}

/** @param {string} reason */
export function colourOfReason(reason) {
  return reasonColours[reason] ?? "short";
}

/**
 * Two corners of the box to show. Of an area that is cut at the antimeridian, it holds the larger side.
 * It leaves out islets, one of which could be far enough away to make the rest a speck.
 * @param {AreaData} area
 */
export function cornersOf({ outline, lonDeg, latDeg }) {
  const most = outline.map(sizeOf).reduce((a, b) => Math.max(a, b), 0);
  const near = outline.filter((ring) => sizeOf(ring) >= most / 100).flat()
    .filter(([lon]) => Math.abs(lon - lonDeg) <= 180);
  const { west, east, north, south } = boundsOf([[lonDeg, latDeg], ...near]);
  return [{ x: west, y: north }, { x: east, y: south }];
}

/**
 * @param {Bounds} shape
 * @param {number} scale
 */
function isMark({ west, east, north, south }, scale) {
  return scale * Math.max(east - west, south - north) < 2 * markRadiusPx;
}
