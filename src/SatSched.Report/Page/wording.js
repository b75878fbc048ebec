// The phrases that several views use for targets and observations.
import { amount, count, degrees, duration, spoken } from "./figures.js";

/** @import { Observation, Plan, Target } from "./plan.js" */

/** For the reasons whose own names say too little. @type {Record<string, string>} */
const reasonPhrases = {
  "roll-range": "beyond the roll",
  "on-time": "too long",
  "observation": "satellite busy",
  "storage": "storage full",
  "storage-per-orbit": "orbit's storage",
  "energy-per-orbit": "orbit's energy",
  "observations-per-orbit": "orbit's count",
  "battery": "battery too low",
  "max-observations": "fleet's count",
  "time-step": "off the time step",
  "off-nadir": "out of view",
};

/**
 * A few words on what became of a target.
 * @param {Target} target
 */
export function outcomeOf({ reason = "captured" }) {
  return reasonPhrases[reason] ?? spoken(reason);
}

/** @param {Target} target */
export function targetLine(target) {
  return `${target.label} · priority ${amount(target.priority)} · ${outcomeOf(target)}`;
}

/**
 * @param {Plan} plan
 * @param {Observation} observation
 */
export function observationLine(plan, observation) {
  const targets = count(observation.captured.length, "target");
  return `${plan.satelliteOf(observation)} · ${plan.time(observation.startS)} · ${targets}`;
}

/**
 * Where the sensor looks at the start.
 * @param {Observation} observation
 */
export function pointingOf({ aim, rollDeg }) {
  return aim ? `roll ${degrees(aim.from.rollDeg)}, pitch ${degrees(aim.from.pitchDeg)}` : `roll ${degrees(rollDeg)}`;
}

/** @param {Observation} observation */
export function turnOf({ turnDeg, turnS }) {
  return `${degrees(turnDeg)} in ${duration(turnS)}, with settling`;
}
