// The ground stations: as a table, and as a layer of the map.
import { button, byId, element } from "./dom.js";
import { amount, duration, sumOf } from "./figures.js";
import { colour } from "./palette.js";
import { outageOf } from "./wording.js";

/** @import { Picker } from "./picker.js" */
/** @import { Plan, Station } from "./plan.js" */

/**
 * @param {Plan} plan
 * @param {Picker} picker
 */
export function showStations(plan, picker) {
  byId("stations-card").hidden = plan.stations.length === 0;
  const rows = plan.stations.map((station) => element(
    "tr",
    "",
    element("td", "name", button(station.id, () => picker.pickStation(station), "link")),
    element("td", "number", amount(station.antennas)),
    element("td", "number", amount(station.contacts.length)),
    element("td", "number", duration(sumOf(station.contacts.map(({ startS, endS }) => endS - startS)))),
    element("td", "number", amount(sumOf(station.contacts.map(({ sent }) => sent)))),
    element("td", "name", station.outages.map((outage) => outageOf(plan, outage)).join("; ") || "–"),
  ));
  byId("stations").append(...rows);
  picker.listen(({ station }) =>
    rows.forEach((row, at) => row.classList.toggle("picked", plan.stations[at] === station)));
}

/**
 * Where it lies in the map's scene, which is in degrees: x east, y south.
 * @param {Station} station
 */
export function siteOf({ latDeg, lonDeg }) {
  return { x: lonDeg > 180 ? lonDeg - 360 : lonDeg, y: -latDeg };
}

/**
 * @param {CanvasRenderingContext2D} pen In pixels.
 * @param {[number, number]} pixel
 * @param {boolean} isPicked
 */
export function drawStation(pen, [x, y], isPicked) {
  const mark = new Path2D(`M${x},${y - 8}l7.5,13h-15Z`);
  pen.fillStyle = colour(isPicked ? "picked" : "contact");
  pen.strokeStyle = colour("card");
  pen.lineWidth = 3;
  pen.stroke(mark);
  pen.fill(mark);
}
