// What each satellite uses against its limits: the fleet in a table, and one satellite in charts.
import { button, byId, element, meter } from "./dom.js";
import { amount, percent, sumOf } from "./figures.js";
import { LevelChart, highestOf, lowestOf } from "./levels.js";
import { colour } from "./palette.js";
import { countAxis, plotIn, rule } from "./plots.js";

/** @import { Picker } from "./picker.js" */
/** @import { Plan } from "./plan.js" */

/** @type {Resource[]} */
const resources = ["storage", "energy", "observations"];

/**
 * @param {Plan} plan
 * @param {Picker} picker
 */
export function showResources(plan, picker) {
  const hasBatteries = plan.data.satellites.some((satellite) => satellite.battery);
  const hasRecorders = plan.stations.length > 0;
  const levelCharts = [
    ...(hasBatteries ? [new LevelChart(plan, "battery")] : []),
    ...(hasRecorders ? [new LevelChart(plan, "recorder")] : []),
  ];
  byId("battery-heading").hidden = !hasBatteries;
  document.body.classList.toggle("all-agile", plan.data.satellites.every((satellite) => satellite.isAgile));
  const charts = resources.map((resource) => new OrbitChart(resource));
  const rows = plan.data.satellites.map((satellite, index) => {
    const timeline = plan.timelines[index] ?? [];
    const used = (/** @type {Resource} */ resource) => satellite.orbits.map((orbit) => orbit[resource]);
    const row = element(
      "tr",
      "",
      element("td", "name", button(satellite.id, () => choose(index), "link")),
      element("td", "number", amount(new Set(timeline.flatMap((observation) => observation.captured)).size)),
      element("td", "number", amount(sumOf(timeline.map((observation) => observation.profit)))),
      ...(hasBatteries ? [batteryCell(satellite.battery)] : []),
      useCell(highestOf(satellite.recorder)[1], satellite.storage),
      ...resources.map((resource) => {
        const cell = appliesTo(satellite, resource)
          ? useCell(Math.max(0, ...used(resource)), satellite.orbitLimits[resource])
          : element("td", "note", "–");
        cell.classList.add(resource);
        return cell;
      }),
    );
    byId("fleet").append(row);
    return row;
  });

  /**
   * @param {number} index
   * @param {Slot} [slot]
   * @param {Span} [marked] The slot, or a contact.
   */
  function choose(index, slot, marked) {
    const orbit = slot?.orbit;
    const satellite = plan.data.satellites[index];
    if (satellite) {
      rows.forEach((row, at) => row.classList.toggle("picked", at === index));
      byId("charted").textContent = satellite.id + (orbit === undefined ? "" : `, with orbit ${orbit} marked`);
      charts.forEach((chart) => chart.show(satellite, orbit));
      byId("level-keys").hidden = !levelCharts.map((chart) => chart.show(index, marked)).includes(true);
    }
  }

  let charted = Math.max(0, plan.timelines.findIndex((timeline) => timeline.length > 0));
  choose(charted);
  picker.listen(({ slot, contact }) => {
    charted = (slot ?? contact)?.satellite ?? charted;
    choose(charted, slot, slot ?? contact);
  });
}

class OrbitChart {
  /** @type {number | undefined} */
  #limit;

  /** @param {Resource} resource */
  constructor(resource) {
    this.resource = resource;
    const bars = { paths: libraries.uPlot.paths.bars?.({ size: [0.7, 28] }), points: { show: false }, width: 0 };
    this.plot = plotIn(byId(`${resource}-chart`), countAxis("orbit"), {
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
    byId(`${this.resource}-limit`).textContent = !appliesTo(satellite, this.resource) ? "does not apply"
      : this.#limit === undefined ? "no limit"
      : `limit ${amount(this.#limit)}`;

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
 * @param {SatelliteData} satellite
 * @param {Resource} resource
 */
function appliesTo({ isAgile }, resource) {
  return !isAgile || resource !== "energy";
}

/** @param {Battery} [battery] */
function batteryCell(battery) {
  if (!battery) {
    return element("td", "note", "–");
  }

  const [, wh] = lowestOf(battery.levels);
  const share = wh / battery.capacityWh || 0;
  const cell = element("td", Math.round(100 * share) <= 2 ? "flat" : "", meter(share, percent(share)));
  cell.title = `${amount(wh)} of ${amount(battery.capacityWh)} Wh`;
  return cell;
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
