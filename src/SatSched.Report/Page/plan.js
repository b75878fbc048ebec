// The report's data, read from the page and linked up for the views.
import { byId } from "./dom.js";
import { sumOf, utc } from "./figures.js";

/**
 * @typedef {"captured" | "partial" | "missed" | "unseen"} Fate A missed target is in view, and an unseen one is not.
 * @typedef {TargetData & {label: string, fate: Fate, observation?: Observation, area?: AreaData}} Target
 * @typedef {Target & {area: AreaData}} Area
 * @typedef {ObservationData & {number: number, profit: number, captured: Target[]}} Observation
 */

export class Plan {
  /** @param {ReportData} data */
  constructor(data) {
    this.data = data;
    this.epochMs = Date.parse(data.epoch);

    /** @type {Target[]} */
    this.targets = data.targets.map((target) => ({
      ...target,
      label: target.name || target.id,
      fate: target.windows > 0 ? "missed" : "unseen",
    }));

    /** @type {Area[]} */
    this.areas = data.areas.flatMap((area) => {
      const target = this.targets[area.target];
      return target ? [Object.assign(target, { area, fate: fateOf(area) })] : [];
    });

    /** @type {Observation[]} */
    this.observations = data.observations.map((source, index) => {
      const captured = source.targets.flatMap((position) => this.targets[position] ?? []);
      const points = captured.filter((target) => !target.area);
      const observation = { ...source, number: index + 1, profit: priorityOf(points), captured };
      for (const target of points) {
        target.fate = "captured";
        target.observation = observation;
      }

      return observation;
    });

    for (const gain of data.areas.flatMap((area) => area.gains)) {
      const observation = this.observations[gain.observation];
      if (observation) {
        observation.profit += gain.worth;
      }
    }

    /** Each satellite's observations. */
    this.timelines = data.satellites.map(() => /** @type {Observation[]} */ ([]));
    for (const observation of this.observations) {
      this.timelines[observation.satellite]?.push(observation);
    }

    this.targets.sort((a, b) => b.priority - a.priority);
  }

  static async load() {
    const packed = Uint8Array.from(atob(byId("data").textContent ?? ""), (letter) => letter.charCodeAt(0));
    const unpacked = new Blob([packed]).stream().pipeThrough(new DecompressionStream("gzip"));
    return new Plan(await new Response(unpacked).json());
  }

  /** @param {Fate} fate */
  pointsThatAre(fate) {
    return this.targets.filter((target) => !target.area && target.fate === fate);
  }

  /**
   * Those that list the area, in order of end.
   * @param {AreaData} area
   */
  observationsOf(area) {
    return area.gains.flatMap((gain) => this.observations[gain.observation] ?? []);
  }

  /** @param {Slot} slot */
  satelliteOf(slot) {
    return this.data.satellites[slot.satellite]?.id ?? "";
  }

  /** @param {number} seconds */
  instant(seconds) {
    return new Date(this.epochMs + 1000 * seconds);
  }

  /** @param {number} seconds */
  time(seconds) {
    return `${utc(this.instant(seconds))} UTC`;
  }
}

/** @param {Target[]} targets */
export function priorityOf(targets) {
  return sumOf(targets.map((target) => target.priority));
}

/**
 * @param {AreaData} area
 * @returns {Fate}
 */
function fateOf({ share, left }) {
  return left.length === 0 ? "captured"
    : share > 0 ? "partial"
    : left.some((part) => part.isInView) ? "missed"
    : "unseen";
}
