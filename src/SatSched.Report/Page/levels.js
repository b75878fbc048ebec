// One satellite's battery and recorder over the horizon, against its shadows, outages, observations and contacts.
import { byId } from "./dom.js";
import { amount } from "./figures.js";
import { colour } from "./palette.js";
import { inUtc, plotIn, rule, timeAxis, timeSeries } from "./plots.js";

/** @import { Plan } from "./plan.js" */
/** @typedef {{levels: Levels, capacity?: number, leastFinal?: number, summary: string}} Gauge */

export class LevelChart {
  #satellite = 0;

  /** @type {Gauge | undefined} */
  #gauge;

  /** @type {Span | undefined} */
  #marked;

  /**
   * @param {Plan} plan
   * @param {"battery" | "recorder"} name
   */
  constructor(plan, name) {
    this.plan = plan;
    this.name = name;
    byId(name).hidden = false;
    const unit = name === "battery" ? " Wh" : "";
    this.plot = plotIn(byId(`${name}-chart`), timeAxis, {
      height: 170,
      tzDate: inUtc,
      cursor: { sync: { key: "levels" } },
      scales: { y: { range: (_, __, most) => [0, 1.05 * (this.#gauge?.capacity ?? most) || 1] } },
      series: [
        timeSeries(),
        {
          label: "Level",
          stroke: colour(name),
          width: 2,
          points: { show: false },
          value: (_, level) => (level === null ? "–" : amount(level) + unit),
        },
      ],
      hooks: { drawClear: [(plot) => this.#drawBands(plot)], draw: [(plot) => this.#drawMarks(plot)] },
    });
  }

  /**
   * @param {number} index The satellite's.
   * @param {Span} [marked]
   */
  show(index, marked) {
    const satellite = this.plan.data.satellites[index];
    const gauge = satellite && (this.name === "battery" ? this.#batteryOf(satellite) : this.#recorderOf(satellite));
    [this.#satellite, this.#marked, this.#gauge] = [index, marked, gauge];
    const levels = gauge?.levels ?? [];
    byId(`${this.name}-note`).textContent = gauge?.summary ?? "none on this satellite";
    byId(`${this.name}-chart`).hidden = !gauge;
    this.plot.setData([levels.map(([seconds]) => this.#unixOf(seconds)), levels.map(([, level]) => level)]);
    return gauge !== undefined;
  }

  /** @param {SatelliteData} satellite */
  #batteryOf({ battery }) {
    if (!battery) {
      return undefined;
    }

    const { levels, capacityWh, leastFinalWh } = battery;
    const [seconds, lowestWh] = lowestOf(levels);
    const needed = leastFinalWh > 0 ? ` (${amount(leastFinalWh)} Wh required)` : "";
    const summary = `capacity ${amount(capacityWh)} Wh · lowest ${amount(lowestWh)} Wh at ${this.plan.time(seconds)} · `
      + `ends with ${amount(levelAt(levels, Infinity))} Wh${needed}`;
    return { levels, capacity: capacityWh, leastFinal: leastFinalWh, summary };
  }

  /**
   * @param {SatelliteData} satellite
   * @returns {Gauge}
   */
  #recorderOf({ recorder, storage }) {
    const [seconds, highest] = highestOf(recorder);
    const [lastS = 0, last = 0] = recorder.at(-1) ?? [];
    const endS = this.plan.data.horizonS ?? this.plan.data.lastS;
    const summary = `${storage === undefined ? "no limit" : `capacity ${amount(storage)}`} · `
      + `highest ${amount(highest)} at ${this.plan.time(seconds)} · ends with ${amount(last)} on board`;
    return { levels: endS > lastS ? [...recorder, [endS, last]] : recorder, capacity: storage, summary };
  }

  /** @param {Plot} plot */
  #drawBands(plot) {
    const { ctx, bbox: { left, top, width, height } } = plot;
    const { shadows = [], outages = [] } = this.plan.data.satellites[this.#satellite] ?? {};
    const stripPx = 7 * devicePixelRatio;

    /** @type {(name: string, spans: number[][], heightPx: number, abovePx?: number) => void} */
    const bands = (name, spans, heightPx, abovePx = 0) => {
      ctx.fillStyle = colour(name);
      for (const [startS = 0, endS = 0] of spans) {
        const [from, to] = [this.#xOf(plot, startS), this.#xOf(plot, endS)];
        if (to > left && from < left + width) {
          const x = Math.max(left, from);
          ctx.fillRect(x, top + height - heightPx - abovePx, Math.max(1, Math.min(left + width, to) - x), heightPx);
        }
      }
    };

    const timesOf = (/** @type {Span[]} */ spans = []) => spans.map(({ startS, endS }) => [startS, endS]);
    ctx.save();
    bands("shadow", shadows, height);
    bands("outage", outages, height);
    bands("captured", timesOf(this.plan.timelines[this.#satellite]), stripPx);
    bands("contact", timesOf(this.plan.downlinks[this.#satellite]), stripPx, stripPx);
    ctx.restore();
  }

  /** @param {Plot} plot */
  #drawMarks(plot) {
    const { left, top, width, height } = plot.bbox;
    const x = this.#marked ? this.#xOf(plot, this.#marked.startS) : NaN;
    if (x >= left && x <= left + width) {
      rule(plot, "picked", [x, top], [x, top + height]);
    }

    const { capacity, leastFinal, levels = [] } = this.#gauge ?? {};
    if (this.name === "recorder" && capacity !== undefined) {
      const y = plot.valToPos(capacity, "y", true);
      rule(plot, "limit", [left, y], [left + width, y]);
    }

    // What is required holds only at the horizon's end, so its line is short.
    const endX = this.#xOf(plot, levels.at(-1)?.[0] ?? 0);
    if (leastFinal && endX <= left + width + 1) {
      const y = plot.valToPos(leastFinal, "y", true);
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
 * @param {Levels} levels
 */
export function lowestOf(levels) {
  return levels.reduce((lowest, level) => (level[1] < lowest[1] ? level : lowest));
}

/** @param {Levels} levels */
export function highestOf(levels) {
  return levels.reduce((highest, level) => (level[1] > highest[1] ? level : highest));
}

/**
 * @param {Levels} levels
 * @param {number} seconds
 */
export function levelAt(levels, seconds) {
  const after = levels.findIndex(([timeS]) => timeS > seconds);
  const [from, to] = [levels[after - 1], levels[after]];
  return from && to
    ? from[1] + (to[1] - from[1]) * (seconds - from[0]) / (to[0] - from[0])
    : (to ?? levels.at(-1))?.[1] ?? 0;
}
