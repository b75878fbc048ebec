// The world with the targets, the footprints, the stations and the cloud. The scene is in degrees: x east, y south.
import { AreaLayer, cornersOf } from "./areas.js";
import { CloudLayer } from "./clouds.js";
import { byId, find } from "./dom.js";
import { count } from "./figures.js";
import { FootprintLayer, extentOf } from "./footprints.js";
import { colour } from "./palette.js";
import { Stage } from "./stage.js";
import { drawStation, siteOf } from "./stations.js";
import { observationLine, stationLine, targetLine } from "./wording.js";

/** @import { Picked, Picker } from "./picker.js" */
/** @import { Fate, Plan, Target } from "./plan.js" */
/** @import { Hit } from "./stage.js" */
/** @typedef {{x: number, y: number}} Spot */
/** @typedef {Spot & {target: Target}} Dot */

/** @type {Fate[]} */
const fates = ["unseen", "done", "missed", "captured"];

/** Scales are in pixels a degree. */
const mapScales = { labelled: 14, close: 70, area: 2000, most: 4000 };
const mostLabels = 40;
const mostRadiusPx = 3.5;
const reachPx = 7;
const kmPerDeg = 111.2;
const scaleLengthsKm = [500, 200, 100, 50, 20, 10, 5, 2, 1, 0.5, 0.2, 0.1];

export class WorldMap {
  #land = pathOf(libraries.feature(world, world.objects.land));
  #borders = pathOf(libraries.mesh(world, world.objects.countries, (a, b) => a !== b));
  #graticule = pathOf(libraries.geoGraticule10());

  /**
   * @param {Plan} plan
   * @param {Picker} picker
   */
  constructor(plan, picker) {
    this.plan = plan;
    this.picker = picker;
    this.dots = plan.targets.flatMap(dotsOf);
    this.footprints = new FootprintLayer(plan.observations);
    this.areas = new AreaLayer(plan.areas);
    this.clouds = plan.data.clouds && new CloudLayer(plan, plan.data.clouds);
    this.stage = new Stage("map", this);
    fates.forEach((fate) => offerLayer(fate, this.dots.some(({ target }) => fate !== "done" || target.isDone)));
    ["covered", "remains"].forEach((layer) => offerLayer(layer, plan.areas.length > 0));
    offerLayer("stations", plan.stations.length > 0);
    byId("cloud-bar").addEventListener("input", () => this.stage.redraw());

    const unplaced = plan.targets.length - this.dots.length - plan.areas.length;
    byId("map-note").textContent = [
      plan.data.hasEstimatedStrips ? "The instance has no orbits, so strips are estimated from its windows." : "",
      unplaced > 0 ? `Not shown: ${count(unplaced, "target")} without coordinates.` : "",
    ].join(" ");
    byId("layers").addEventListener("change", () => this.stage.redraw());
    picker.listen((picked) => this.#show(picked));
  }

  fit() {
    const { width, height, zoom } = this.stage;
    zoom.translateExtent([[-180, -90], [180, 90]]).scaleExtent([Math.min(width / 360, height / 180), mapScales.most]);
    const corners = this.plan.areas.flatMap(({ area }) => cornersOf(area));
    const places = [...this.dots, ...corners, ...this.plan.stations.map(siteOf)];
    this.#frame(places, 0.95, corners.length > 0 ? mapScales.area : mapScales.close);
  }

  /** @param {CanvasRenderingContext2D} pen */
  draw(pen) {
    const dots = this.#dotsInView();
    const radius = Math.min(mostRadiusPx, Math.max(0.7, 110 / Math.sqrt(dots.length)));
    this.#drawGround(pen, radius < mostRadiusPx ? 0 : radius + 2);
    this.areas.drawMarks(pen, this.stage.view, this.#bounds(), this.picker.picked.target?.area);

    // The rarest go on top, or the few targets that a good plan misses would be buried.
    const layers = fates.map((fate) => ({ fate, members: dots.filter((dot) => dot.target.fate === fate) }));
    for (const { fate, members } of layers.sort((a, b) => b.members.length - a.members.length)) {
      pen.fillStyle = colour(fate);
      this.#drawDots(pen, members, radius);
    }

    const picked = this.picker.picked.targets.flatMap(dotsOf);
    pen.strokeStyle = colour("picked");
    pen.lineWidth = 2;
    for (const dot of picked) {
      pen.beginPath();
      pen.arc(...this.#pixelOf(dot), picked.length > 1 ? 4.5 : 8, 0, 2 * Math.PI);
      pen.stroke();
    }

    const stations = isShown("stations") ? this.plan.stations : [];
    const { station: chosen, contact } = this.picker.picked;
    stations.forEach((station, at) =>
      drawStation(pen, this.#pixelOf(siteOf(station)), station === chosen || at === contact?.station));

    const isClose = this.stage.view.k >= mapScales.labelled;
    const areas = this.areas.within(this.#bounds()).map(({ target, x, y }) => ({ target, x, y }));
    this.#drawLabels(pen, [
      ...picked,
      ...areas.filter(({ target }) => this.picker.picked.targets.includes(target)),
      ...stations.map((station) => ({ target: { label: station.id }, ...siteOf(station) })),
      ...(isClose || areas.length <= mostLabels ? areas : []),
      ...(isClose ? dots : []),
    ]);
    if (isClose) {
      this.#drawScale(pen);
    }
  }

  /**
   * @param {number} x
   * @param {number} y
   * @returns {Hit | undefined}
   */
  hitAt(x, y) {
    const [sceneX, sceneY] = this.stage.view.invert([x, y]);
    const away = (/** @type {Spot} */ dot) => Math.hypot(dot.x - sceneX, dot.y - sceneY) * this.stage.view.k;
    const station = isShown("stations") && this.plan.stations.find((one) => away(siteOf(one)) < reachPx);
    if (station) {
      return { label: stationLine(station), pick: () => this.picker.pickStation(station, this) };
    }

    const target = this.#dotsInView().filter((dot) => away(dot) < reachPx).sort((a, b) => away(a) - away(b))[0]?.target;
    if (target) {
      return { label: targetLine(target), pick: () => this.picker.pickTarget(target, this) };
    }

    const pen = this.stage.canvas.getContext("2d");
    pen?.resetTransform();
    const observation = pen && isShown("footprints") ? this.footprints.at(pen, sceneX, sceneY) : undefined;
    const area = pen && this.areas.at(pen, sceneX, sceneY, this.stage.view.k);

    // Footprints lie all over an area, so they are picked there only once the area is.
    if (area && (!observation || area.left || !this.picker.picked.targets.includes(area.target))) {
      const label = targetLine(area.target) + (area.left ? ` · this part ${area.left.phrase}` : "");
      return { label, pick: () => this.picker.pickTarget(area.target, area.isMark ? undefined : this) };
    }

    return observation
      && { label: observationLine(this.plan, observation), pick: () => this.picker.pickObservation(observation, this) };
  }

  /** @param {Picked} picked */
  #show({ target, targets, observations, slot, station, contact, origin }) {
    if (slot) {
      this.clouds?.moveTo(slot.startS);
    }

    const dots = targets.flatMap(dotsOf);
    const areas = targets.filter(({ area }) => area);
    if (origin !== this && target?.area) {
      this.#frame(cornersOf(target.area), 0.85, mapScales.area);
    } else if (origin !== this && dots.length + areas.length > 0) {
      const ring = (areas.length > 0 && observations[0]?.footprint[0]) || [];
      const places = [...dots, ...ring.map(([lon, lat]) => ({ x: lon, y: -lat }))];
      this.#frame(places, 0.6, Math.max(mapScales.close, this.stage.view.k));
    } else if (origin !== this && (station || contact)) {
      this.fit();
    }

    const labels = [...dots.map((dot) => dot.target), ...areas].map(({ label }) => label).join(", ");
    this.stage.canvas.ariaLabel = labels ? `Map, marking ${labels}` : "Map";
    this.stage.redraw();
  }

  /**
   * @param {Spot[]} dots
   * @param {number} fill The share of the canvas that they should span.
   * @param {number} mostScale
   */
  #frame(dots, fill, mostScale) {
    const [west, east] = extentOf(dots.map((dot) => dot.x));
    const [north, south] = extentOf(dots.map((dot) => dot.y));
    const scale = fill * Math.min(this.stage.width / (east - west), this.stage.height / (south - north));
    this.stage.centre((west + east) / 2, (north + south) / 2, Math.min(scale, mostScale));
  }

  /**
   * @param {CanvasRenderingContext2D} pen
   * @param {number} markPx Half the side of the square that stands for a footprint too small to see; 0 for none.
   */
  #drawGround(pen, markPx) {
    const { x, y, k } = this.stage.view;

    /** @type {(path: Path2D, line: string, widthPx: number, fill?: string) => void} */
    const paint = (path, line, widthPx, fill) => {
      if (fill) {
        pen.fillStyle = colour(fill);
        pen.fill(path);
      }

      pen.strokeStyle = colour(line);
      pen.lineWidth = widthPx / k;
      pen.stroke(path);
    };

    pen.save();
    pen.transform(k, 0, 0, k, x, y);
    paint(this.#graticule, "graticule", 0.6);
    paint(this.#land, "coast", 0.7, "land");
    paint(this.#borders, "border", 0.6);
    if (isShown("cloud")) {
      this.clouds?.draw(pen);
    }

    const { target, observations } = this.picker.picked;
    this.areas.fill(pen, this.#bounds(), isShown("covered"), isShown("remains"));
    if (isShown("footprints")) {
      this.footprints.draw(pen, this.#bounds(), k, markPx);
    }

    if (target?.area && isShown("remains")) {
      this.areas.drawReasons(pen, target.area, k);
    }

    this.areas.stroke(pen, this.#bounds(), k, target?.area);
    this.footprints.draw(pen, this.#bounds(), k, markPx, target?.area ? [] : observations);
    pen.restore();
  }

  /**
   * @param {CanvasRenderingContext2D} pen
   * @param {Dot[]} dots
   * @param {number} radius
   */
  #drawDots(pen, dots, radius) {
    for (const dot of dots) {
      const [x, y] = this.#pixelOf(dot);

      // Squares are far quicker, and at this size they look the same.
      if (radius < 1.5) {
        pen.fillRect(x - radius, y - radius, 2 * radius, 2 * radius);
      } else {
        pen.beginPath();
        pen.arc(x, y, radius, 0, 2 * Math.PI);
        pen.fill();
      }
    }
  }

  /**
   * Names as many of the dots as have room, the first ones first.
   * @param {CanvasRenderingContext2D} pen
   * @param {(Spot & {target: {label: string}})[]} dots
   */
  #drawLabels(pen, dots) {
    /** @type {{left: number, right: number, y: number}[]} */
    const taken = [];
    pen.strokeStyle = colour("card");
    pen.fillStyle = colour("ink");
    pen.lineWidth = 3;
    for (const dot of dots.slice(0, mostLabels)) {
      const [x, y] = this.#pixelOf(dot);
      const { width } = pen.measureText(dot.target.label);
      const left = x + 10 + width > this.stage.width && x < this.stage.width ? x - 10 - width : x + 10;
      const right = left + width + 6;
      if (!taken.some((other) => Math.abs(other.y - y) < 16 && other.left < right && left < other.right)) {
        taken.push({ left, right, y });
        pen.strokeText(dot.target.label, left, y);
        pen.fillText(dot.target.label, left, y);
      }
    }
  }

  /**
   * One distance both ways, since the map stretches east and west away from the equator.
   * @param {CanvasRenderingContext2D} pen
   */
  #drawScale(pen) {
    const { north, south } = this.#bounds();
    const northPx = this.stage.view.k / kmPerDeg;
    const eastPx = northPx / Math.cos((north + south) * Math.PI / 360);
    const km = scaleLengthsKm.find((length) => length * eastPx < 100) ?? 0;
    const [x, y] = [12, this.stage.height - 12];
    pen.strokeStyle = pen.fillStyle = colour("ink");
    pen.lineWidth = 1.5;
    pen.stroke(new Path2D(`M${x},${y - km * northPx}V${y}h${km * eastPx}`));
    pen.fillText(`${km} km`, x + 5, y - 9);
  }

  #bounds() {
    const { view, width, height } = this.stage;
    const [[west, north], [east, south]] = [view.invert([0, 0]), view.invert([width, height])];
    return { west, east, north, south };
  }

  #dotsInView() {
    const { west, east, north, south } = this.#bounds();
    const shown = fates.filter(isShown);
    return this.dots.filter(({ x, y, target }) =>
      x >= west && x <= east && y >= north && y <= south && shown.includes(target.fate));
  }

  /** @param {Spot} dot */
  #pixelOf(dot) {
    return this.stage.view.apply([dot.x, dot.y]);
  }
}

/**
 * @param {Target} target
 * @returns {Dot[]} None if the target has no coordinates.
 */
export function dotsOf(target) {
  const { latDeg, lonDeg } = target;
  return latDeg === undefined || lonDeg === undefined
    ? []
    : [{ target, x: lonDeg > 180 ? lonDeg - 360 : lonDeg, y: -latDeg }];
}

/**
 * @param {string} layer
 * @param {boolean} isOffered
 */
function offerLayer(layer, isOffered) {
  byId(`show-${layer}`).closest("label")?.toggleAttribute("hidden", !isOffered);
}

/** @param {string} layer */
function isShown(layer) {
  return find(`show-${layer}`, HTMLInputElement).checked;
}

/** @param {Parameters<ReturnType<typeof libraries.geoPath>>[0]} shape */
function pathOf(shape) {
  const inDegrees = libraries.geoEquirectangular().scale(180 / Math.PI).translate([0, 0]).precision(0);
  return new Path2D(libraries.geoPath(inDegrees)(shape) ?? "");
}
