// What each satellite uses against its limits: the fleet in a table, and one satellite orbit by orbit.
import { button, byId, element, meter } from "./dom.js";
import { amount, percent } from "./figures.js";
import { colour } from "./palette.js";
import { plotIn, rule } from "./plots.js";

/** @import { Picker } from "./picker.js" */
/** @import { Plan } from "./plan.js" */

/** @type {Resource[]} */
const resources = ["storage", "energy", "observations"];

/**
 * @param {Plan} plan
 * @param {Picker} picker
 */
export function showResources(plan, picker) {
  const charts = resources.map((resource) => new OrbitChart(resource));
  const rows = plan.data.satellites.map((satellite, index) => {
    const timeline = plan.timelines[index] ?? [];
    const used = (/** @type {Resource} */ resource) => satellite.orbits.map((orbit) => orbit[resource]);
    const row = element(
      "tr",
      "",
      element("td", "name", button(satellite.id, () => choose(index), "link")),
      element("td", "number", amount(sumOf(timeline.map((observation) => observation.captured.length)))),
      element("td", "number", amount(sumOf(timeline.map((observation) => observation.profit)))),
      useCell(sumOf(used("storage")), satellite.storage),
      ...resources.map((resource) => useCell(Math.max(0, ...used(resource)), satellite.orbitLimits[resource])),
    );
    byId("fleet").append(row);
    return row;
  });

  /**
   * @param {number} index
   * @param {number} [orbit]
   */
  function choose(index, orbit) {
    const satellite = plan.data.satellites[index];
    if (satellite) {
      rows.forEach((row, at) => row.classList.toggle("picked", at === index));
      byId("charted").textContent = satellite.id + (orbit === undefined ? "" : `, with orbit ${orbit} marked`);
      charts.forEach((chart) => chart.show(satellite, orbit));
    }
  }

  let charted = Math.max(0, plan.timelines.findIndex((timeline) => timeline.length > 0));
  choose(charted);
  picker.listen(({ slot }) => choose((charted = slot?.satellite ?? charted), slot?.orbit));
}

class OrbitChart {
  /** @type {number | undefined} */
  #limit;

  /** @param {Resource} resource */
  constructor(resource) {
    this.resource = resource;
    const bars = { paths: libraries.uPlot.paths.bars?.({ size: [0.7, 28] }), points: { show: false }, width: 0 };
    this.plot = plotIn(byId(`${resource}-chart`), "orbit", {
      height: 170,
      legend: { show: false },
      cursor: { show: false },
      series: [{}, { ...bars, fill: colour("captured") }, { ...bars, fill: colour("picked") }],
      scales: {
        x: { time: false, range: ({ data: [xs] }) => [(xs[0] ?? 0) - 0.6, (xs[xs.length - 1] ?? 0) + 0.6] },
        y: { range: (_, __, most) => [0, 1.1 * Math.max(most, this.#limit ?? 0) || 1] },
      },
      hooks: { draw: [(plot) => this.#drawLimit(plot)] },
    }, resource === "observations");
  }

  /**
   * @param {SatelliteData} satellite
   * @param {number} [marked]
   */
  show(satellite, marked) {
    this.#limit = satellite.orbitLimits[this.resource];
    byId(`${this.resource}-limit`).textContent =
      this.#limit === undefined ? "no limit" : `limit ${amount(this.#limit)}`;

    const uses = new Map(satellite.orbits.map((use) => [use.orbit, use[this.resource]]));
    const orbits = [...new Set([...uses.keys(), ...(marked === undefined ? [] : [marked])])].sort((a, b) => a - b);
    this.plot.setData([
      orbits,
      orbits.map((orbit) => (orbit === marked ? null : uses.get(orbit))),
      orbits.map((orbit) => (orbit === marked ? uses.get(orbit) : null)),
    ]);
  }

  /** @param {Plot} plot */
  #drawLimit(plot) {
    if (this.#limit !== undefined) {
      const y = plot.valToPos(this.#limit, "y", true);
      rule(plot, "limit", [plot.bbox.left, y], [plot.bbox.left + plot.bbox.width, y]);
    }
  }
}

/**
 * @param {number} used
 * @param {number} [limit]
 */
function useCell(used, limit) {
  if (limit === undefined) {
    return element("td", "note", amount(used > 100 ? Math.round(used) : used), element("small", "", " no limit"));
  }

  const share = limit === 0 ? 1 : used / limit;
  const cell = element("td", Math.round(100 * share) >= 98 ? "full" : "", meter(share, percent(share)));
  cell.title = `${amount(used)} of ${amount(limit)}`;
  return cell;
}

/** @param {number[]} values */
function sumOf(values) {
  return values.reduce((sum, value) => sum + value, 0);
}
