// The report's data, read from the page and linked up for the views.
import { byId } from "./dom.js";
import { utc } from "./figures.js";

/**
 * @typedef {"captured" | "missed" | "unseen"} Fate A missed target has a window, and an unseen one has none.
 * @typedef {TargetData & {label: string, fate: Fate, observation?: Observation}} Target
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

    /** @type {Observation[]} */
    this.observations = data.observations.map((source, index) => {
      const captured = source.targets.flatMap((position) => this.targets[position] ?? []);
      const observation = { ...source, number: index + 1, profit: priorityOf(captured), captured };
      for (const target of captured) {
        target.fate = "captured";
        target.observation = observation;
      }

      return observation;
    });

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
  targetsThatAre(fate) {
    return this.targets.filter((target) => target.fate === fate);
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
  return targets.reduce((sum, target) => sum + target.priority, 0);
}
