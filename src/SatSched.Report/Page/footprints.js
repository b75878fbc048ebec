// The ground that each observation images, as a layer of the map. The scene is in degrees: x east, y south.
import { sumOf } from "./figures.js";
import { colour } from "./palette.js";

/** @import { Observation } from "./plan.js" */
/** @typedef {{west: number, east: number, north: number, south: number}} Bounds */
/** @typedef {Bounds & {observation: Observation, isOfAreas: boolean, size: number, path?: Path2D}} Footprint */

/** How wide a footprint must be for its outline to be drawn over an area. */
const leastOutlinedPx = 5;

export class FootprintLayer {
  /** @type {Footprint[]} */
  #footprints;

  /** @param {Observation[]} observations */
  constructor(observations) {
    this.#footprints = observations.filter(({ footprint }) => footprint.length > 0).map((observation) => {
      const isOfAreas = observation.captured.every((target) => target.area);
      const size = sumOf(observation.footprint.map(sizeOf));
      return { observation, isOfAreas, size, ...boundsOf(observation.footprint.flat()) };
    });
  }

  /**
   * @param {CanvasRenderingContext2D} pen In the scene's coordinates.
   * @param {Bounds} view
   * @param {number} scale Pixels a degree.
   * @param {number} markPx Half the side of the square that stands for a smaller agile footprint; 0 for none.
   * @param {Observation[]} [picked] If given, only these are drawn, in their own colour.
   */
  draw(pen, view, scale, markPx, picked) {
    pen.strokeStyle = colour(picked ? "picked" : "footprint");
    pen.fillStyle = colour(picked ? "picked-fill" : "footprint-fill");
    for (const footprint of this.#within(view).filter(({ observation }) => picked?.includes(observation) ?? true)) {
      const { west, east, north, south, observation, isOfAreas } = footprint;
      pen.lineWidth = (picked ? 2 : isOfAreas ? 0.6 : 0.8) / scale;
      if (isOfAreas && !picked) {
        // A fill would tint what the area shows as covered, and from afar the lines alone would hide it.
        if (scale * footprint.size / Math.max(east - west, south - north) > leastOutlinedPx) {
          pen.stroke(shapeOf(footprint));
        }
      } else if (!observation.aim || scale * Math.max(east - west, south - north) > Math.max(3, 2 * markPx)) {
        pen.fill(shapeOf(footprint));
        pen.stroke(shapeOf(footprint));
      } else if (markPx > 0) {
        const size = 2 * markPx / scale;
        pen.strokeRect((west + east - size) / 2, (north + south - size) / 2, size, size);
      }
    }
  }

  /**
   * @param {CanvasRenderingContext2D} pen With no transform.
   * @param {number} x
   * @param {number} y
   */
  at(pen, x, y) {
    return this.#within({ west: x, east: x, north: y, south: y })
      .find((footprint) => pen.isPointInPath(shapeOf(footprint), x, y))?.observation;
  }

  /** @param {Bounds} view */
  #within(view) {
    return this.#footprints.filter((one) => overlap(one, view));
  }
}

/**
 * @param {Bounds} one
 * @param {Bounds} other
 */
export function overlap(one, { west, east, north, south }) {
  return one.east >= west && one.west <= east && one.south >= north && one.north <= south;
}

/**
 * @param {Place[]} places At least one.
 * @returns {Bounds}
 */
export function boundsOf(places) {
  const [west, east] = extentOf(places.map(([lon]) => lon));
  const [north, south] = extentOf(places.map(([, lat]) => -lat));
  return { west, east, north, south };
}

/**
 * In square degrees.
 * @param {Place[]} ring
 */
export function sizeOf(ring) {
  return Math.abs(sumOf(ring.map(([lon, lat], at) => {
    const [nextLon, nextLat] = ring[at + 1] ?? [lon, lat];
    return (nextLon - lon) * (nextLat + lat) / 2;
  })));
}

/** @param {Place[][]} rings */
export function pathAround(rings) {
  return new Path2D(rings.map((ring) => `M${ring.map(([lon, lat]) => `${lon},${-lat}`).join("L")}Z`).join(""));
}

/**
 * @param {number[]} values
 * @returns {[number, number]}
 */
export function extentOf(values) {
  return [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))];
}

/**
 * Made when first needed: most of a large plan's footprints are never seen from close enough.
 * @param {Footprint} footprint
 */
function shapeOf(footprint) {
  return (footprint.path ??= pathAround(footprint.observation.footprint));
}
