// What the reader has picked. Every view tells of its clicks here, and hears of the others'.

/** @import { Observation, Plan, Target } from "./plan.js" */

/**
 * @typedef {object} Picked
 * @property {Target} [target]
 * @property {Target[]} targets The target, or all of an observation's.
 * @property {Observation[]} observations The one picked, those that capture the target, or those in its way.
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
    const observations = target.area ? this.plan.observationsOf(target.area)
      : target.observation ? [target.observation]
      : (target.inTheWay ?? []).flatMap((position) => this.plan.observations[position] ?? []);
    this.#tell({ target, targets: [target], observations, slot: target.observation ?? target.bestWindow, origin });
  }

  /**
   * @param {Observation} observation
   * @param {object} [origin]
   */
  pickObservation(observation, origin) {
    this.#tell({ targets: observation.captured, observations: [observation], slot: observation, origin });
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
