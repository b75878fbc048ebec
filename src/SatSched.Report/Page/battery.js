// One satellite's battery over the horizon, against the Earth's shadow and its observations.
import { byId } from "./dom.js";
import { amount } from "./figures.js";
import { colour } from "./palette.js";
import { inUtc, plotIn, rule, timeAxis, timeSeries } from "./plots.js";

/** @import { Plan } from "./plan.js" */

export class BatteryChart {
  #satellite = 0;

  /** @type {Slot | undefined} */
  #marked;

  /** @param {Plan} plan */
  constructor(plan) {
    this.plan = plan;
    byId("battery").hidden = false;
    this.plot = plotIn(byId("battery-chart"), timeAxis, {
      height: 190,
      tzDate: inUtc,
      scales: { y: { range: () => [0, 1.05 * (this.#battery?.capacityWh ?? 0) || 1] } },
      series: [
        timeSeries(),
        {
          label: "Level",
          stroke: colour("battery"),
          width: 2,
          points: { show: false },
          value: (_, wh) => (wh === null ? "–" : `${amount(wh)} Wh`),
        },
      ],
      hooks: { drawClear: [(plot) => this.#drawBands(plot)], draw: [(plot) => this.#drawMarks(plot)] },
    });
  }

  get #battery() {
    return this.plan.data.satellites[this.#satellite]?.battery;
  }

  /**
   * @param {number} satellite
   * @param {Slot} [marked]
   */
  show(satellite, marked) {
    [this.#satellite, this.#marked] = [satellite, marked];
    const levels = this.#battery?.levels ?? [];
    byId("battery-note").textContent = this.#battery ? this.#summary(this.#battery) : "none on this satellite";
    byId("battery-chart").hidden = byId("battery-keys").hidden = !this.#battery;
    this.plot.setData([levels.map(([seconds]) => this.#unixOf(seconds)), levels.map(([, wh]) => wh)]);
  }

  /** @param {Battery} battery */
  #summary(battery) {
    const [seconds, lowestWh] = lowestOf(battery);
    const needed = battery.leastFinalWh > 0 ? ` (${amount(battery.leastFinalWh)} Wh required)` : "";
    return `capacity ${amount(battery.capacityWh)} Wh · lowest ${amount(lowestWh)} Wh at ${this.plan.time(seconds)} · `
      + `ends with ${amount(battery.levels.at(-1)?.[1] ?? 0)} Wh${needed}`;
  }

  /** @param {Plot} plot */
  #drawBands(plot) {
    const { ctx, bbox: { left, top, width, height } } = plot;

    /** @type {(startS: number, endS: number, heightPx: number) => void} */
    const band = (startS, endS, heightPx) => {
      const [from, to] = [this.#xOf(plot, startS), this.#xOf(plot, endS)];
      if (to > left && from < left + width) {
        const x = Math.max(left, from);
        ctx.fillRect(x, top + height - heightPx, Math.max(1, Math.min(left + width, to) - x), heightPx);
      }
    };

    ctx.save();
    ctx.fillStyle = colour("shadow");
    this.plan.data.satellites[this.#satellite]?.shadows.forEach(([startS, endS]) => band(startS, endS, height));
    ctx.fillStyle = colour("captured");
    this.plan.timelines[this.#satellite]?.forEach(({ startS, endS }) => band(startS, endS, 7 * devicePixelRatio));
    ctx.restore();
  }

  /** @param {Plot} plot */
  #drawMarks(plot) {
    const { left, top, width, height } = plot.bbox;
    const x = this.#marked ? this.#xOf(plot, this.#marked.startS) : NaN;
    if (x >= left && x <= left + width) {
      rule(plot, "picked", [x, top], [x, top + height]);
    }

    // What is required holds only at the horizon's end, so its line is short.
    const endX = this.#xOf(plot, this.#battery?.levels.at(-1)?.[0] ?? 0);
    if (this.#battery?.leastFinalWh && endX <= left + width + 1) {
      const y = plot.valToPos(this.#battery.leastFinalWh, "y", true);
      rule(plot, "limit", [endX - 40 * devicePixelRatio, y], [endX, y]);
    }
  }

  /**
   * @param {Plot} plot
   * @param {number} seconds
   */
  #xOf(plot, seconds) {
    return plot.valToPos(this.#unixOf(seconds), "x", true);
  }

  /** @param {number} seconds After the epoch. */
  #unixOf(seconds) {
    return this.plan.epochMs / 1000 + seconds;
  }
}

/**
 * The first time at which the level is at its lowest, and that level.
 * @param {Battery} battery
 */
export function lowestOf({ levels }) {
  return levels.reduce((lowest, level) => (level[1] < lowest[1] ? level : lowest));
}

/**
 * @param {Battery} battery
 * @param {number} seconds
 */
export function levelAt({ levels }, seconds) {
  const after = levels.findIndex(([timeS]) => timeS > seconds);
  const [from, to] = [levels[after - 1], levels[after]];
  return from && to
    ? from[1] + (to[1] - from[1]) * (seconds - from[0]) / (to[0] - from[0])
    : levels.at(-1)?.[1] ?? 0;
}
