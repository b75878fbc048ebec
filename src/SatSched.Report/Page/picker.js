// What the reader has picked. Every view tells of its clicks here, and hears of the others'.

/** @import { Contact, Observation, Plan, Station, Target } from "./plan.js" */

/**
 * @typedef {object} Picked
 * @property {Target} [target]
 * @property {Target[]} targets The target, or all of an observation's.
 * @property {Observation[]} observations The one picked, those that capture the target or are in its way, or those
 * that the contact delivers.
 * @property {Contact} [contact]
 * @property {Station} [station]
 * @property {Slot} [slot] The observation, or a missed target's best window.
 * @property {object} [origin] The view that was clicked, which should not move under the pointer.
 */

export class Picker {
  /** @type {Picked} */
  picked = { targets: [], observations: [] };

  /** @type {((picked: Picked) => void)[]} */
  #listeners = [];

  /** @param {Plan} plan */
  constructor(plan) {
    this.plan = plan;
  }

  /** @param {(picked: Picked) => void} listener */
  listen(listener) {
    this.#listeners.push(listener);
  }

  /**
   * @param {Target} target
   * @param {object} [origin]
   */
  pickTarget(target, origin) {
    const observations = target.observations.length > 0 ? target.observations
      : (target.inTheWay ?? []).flatMap((position) => this.plan.observations[position] ?? []);
    const slot = target.area ? undefined : target.observations[0] ?? target.bestWindow;
    this.#tell({ target, targets: [target], observations, slot, origin });
  }

  /**
   * @param {Observation} observation
   * @param {object} [origin]
   */
  pickObservation(observation, origin) {
    this.#tell({ targets: observation.captured, observations: [observation], slot: observation, origin });
  }

  /**
   * @param {Contact} contact
   * @param {object} [origin]
   */
  pickContact(contact, origin) {
    this.#tell({ contact, targets: [], observations: contact.delivered, origin });
  }

  /**
   * @param {Station} station
   * @param {object} [origin]
   */
  pickStation(station, origin) {
    this.#tell({ station, targets: [], observations: [], origin });
  }

  clear() {
    this.#tell({ targets: [], observations: [] });
  }

  /** @param {Picked} picked */
  #tell(picked) {
    this.picked = picked;
    this.#listeners.forEach((listener) => listener(picked));
  }
}
