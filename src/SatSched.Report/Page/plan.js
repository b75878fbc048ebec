// The report's data, read from the page and linked up for the views.
import { byId } from "./dom.js";
import { sumOf, utc } from "./figures.js";

/**
 * @typedef {"captured" | "partial" | "missed" | "unseen" | "done"} Fate
 *   A missed target is in view, and an unseen one is not. An earlier plan has captured one that is done.
 * @typedef {TargetData & {label: string, fate: Fate, observations: Observation[], area?: AreaData}} Target
 * @typedef {Target & {area: AreaData}} Area
 * @typedef {ObservationData & {number: number, profit: number, captured: Target[]}} Observation
 * @typedef {ContactData & {antenna: number, delivered: Observation[]}} Contact
 * @typedef {StationData & {contacts: Contact[]}} Station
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
      fate: target.isDone ? "done" : target.windows > 0 ? "missed" : "unseen",
      observations: [],
    }));

    this.targetsById = new Map(this.targets.map((target) => [target.id, target]));

    /** @type {Area[]} */
    this.areas = data.areas.flatMap((area) => {
      const target = this.targets[area.target];
      return target ? [Object.assign(target, { area, fate: fateOf(area) })] : [];
    });

    /** @type {Observation[]} */
    this.observations = data.observations.map((source, index) => {
      const captured = source.captures.flatMap(({ target }) => this.targets[target] ?? []);
      const profit = sumOf(source.captures.map(({ worth }) => worth));
      const observation = { ...source, number: index + 1, profit, captured };
      for (const target of captured) {
        target.fate = target.area ? target.fate : "captured";
        target.observations.push(observation);
      }

      return observation;
    });
    this.targets.forEach((target) => target.observations.sort((a, b) => a.endS - b.endS));

    /** @type {Contact[]} */
    this.contacts = data.contacts.map((contact) => ({ ...contact, antenna: 0, delivered: [] }));
    this.observations.forEach((observation) => this.contactOf(observation)?.delivered.push(observation));

    /** @type {Station[]} */
    this.stations = data.stations.map((station, index) => ({
      ...station,
      contacts: onAntennas(this.contacts.filter((contact) => contact.station === index), station.setupS),
    }));

    /** Each satellite's observations. */
    this.timelines = data.satellites.map(() => /** @type {Observation[]} */ ([]));
    for (const observation of this.observations) {
      this.timelines[observation.satellite]?.push(observation);
    }

    /** Each satellite's contacts. */
    this.downlinks = data.satellites.map((_, index) => this.contacts.filter(({ satellite }) => satellite === index));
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
   * The one in which the last of its data comes down.
   * @param {Observation} observation
   */
  contactOf({ delivery }) {
    return delivery && this.contacts[delivery.contact];
  }

  /** @param {ContactData} contact */
  stationOf(contact) {
    return this.data.stations[contact.station]?.id ?? "";
  }

  /** @param {Span} slot */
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
 * In time order, each given the first antenna that is free, so that they can be drawn side by side.
 * @param {Contact[]} contacts
 * @param {number} setupS
 */
function onAntennas(contacts, setupS) {
  /** @type {number[]} */
  const freeS = [];
  for (const contact of contacts.sort((a, b) => a.startS - b.startS)) {
    const free = freeS.findIndex((seconds) => seconds <= contact.startS - setupS + 1e-3);
    contact.antenna = free < 0 ? freeS.length : free;
    freeS[contact.antenna] = contact.endS;
  }

  return contacts;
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
