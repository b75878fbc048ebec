// All that is known of the picked target or observation.
import { levelAt } from "./battery.js";
import { button, byId, element } from "./dom.js";
import { amount, count, degrees, duration, portion, surface } from "./figures.js";
import { pointingOf, turnOf } from "./wording.js";

/** @import { Content } from "./dom.js" */
/** @import { Picker } from "./picker.js" */
/** @import { Observation, Plan, Target } from "./plan.js" */

/**
 * @param {Plan} plan
 * @param {Picker} picker
 */
export function showDetails(plan, picker) {
  byId("clear").addEventListener("click", () => picker.clear());
  addEventListener("keydown", ({ key }) => key === "Escape" && picker.clear());
  picker.listen(({ target, observations }) => {
    const [observation] = observations;
    byId("clear").hidden = !target && !observation;
    byId("picked").textContent =
      target?.label ?? (observation ? `Observation ${observation.number}` : "Nothing picked");
    byId("details").replaceChildren(...(target?.area ? ofArea(target, target.area, observations)
      : target ? ofTarget(target, observations)
      : observation ? ofObservation(observation)
      : []));
  });

  /**
   * @param {Target} target
   * @param {AreaData} area
   * @param {Observation[]} observations
   */
  function ofArea(target, { share, reachedS, surfaceKm2, worth, left }, observations) {
    const verdict = reachedS === undefined ? "Left out." : `${portion(share)} covered by ${plan.time(reachedS)}.`;
    const links = observations.map((one) => button(`${one.number}`, () => picker.pickObservation(one), "link"));
    return [
      element("p", `verdict ${target.fate}`, verdict),
      facts(
        ["Area", [`${target.id}, ${surface(surfaceKm2)}`]],
        ["Earns", [`${amount(worth)} of its priority of ${amount(target.priority)}`]],
        ["Left", left.map((part) => element("p", "", `${portion(part.share)} ${part.phrase}`))],
        ["Observations", listed(links)],
      ),
    ];
  }

  /**
   * @param {Target} target
   * @param {Observation[]} observations
   */
  function ofTarget(target, observations) {
    const { observation, bestWindow } = target;
    const links = listed(observations.map((one) =>
      button(`observation ${one.number}`, () => picker.pickObservation(one), "link")));
    return [
      element("p", `verdict ${target.fate}`, observation ? "Captured" : `Left out. ${target.explanation}`),
      facts(
        ["Target", [`${target.id}, priority ${amount(target.priority)}, ${count(target.windows, "window")}`]],
        ["Place", [placeOf(target)]],
        [observation ? "Captured in" : "In the way", links],
        ...(observation ? ofFlight(observation) : []),
        ["Best window", !observation && bestWindow ? [windowOf(bestWindow)] : []],
      ),
    ];
  }

  /** @param {Observation} observation */
  function ofObservation(observation) {
    const links = observation.captured.map((target) => {
      const link = button(target.label, () => picker.pickTarget(target), "link");
      const gain = target.area?.gains.find((one) => one.observation === observation.number - 1);
      return gain ? element("span", "", link, ` (adds ${portion(gain.share)})`) : link;
    });
    return [
      facts(
        ...ofFlight(observation),
        ["Profit", [`${amount(observation.profit)} from ${count(links.length, "target")}`]],
        ["Targets", listed(links)],
      ),
    ];
  }

  /**
   * @param {Observation} observation
   * @returns {[string, Content[]][]}
   */
  function ofFlight(observation) {
    const { startS, endS, orbit, aim } = observation;
    const battery = plan.data.satellites[observation.satellite]?.battery;
    const level = (/** @type {number} */ seconds) => (battery ? amount(levelAt(battery, seconds)) : "");
    const pointing = aim ? `up to ${degrees(aim.offNadirDeg)} off nadir` : pointingOf(observation);
    return [
      ["Start", [`${plan.time(startS)}, for ${duration(endS - startS)}`]],
      ["Satellite", [`${plan.satelliteOf(observation)}, orbit ${orbit}, ${pointing}`]],
      ["Aim", aim ? [aimOf(aim)] : []],
      ["Roll", aim ? [`${degrees(aim.from.rollDeg)} to ${degrees(aim.to.rollDeg)}`] : []],
      ["Pitch", aim ? [`${degrees(aim.from.pitchDeg)} to ${degrees(aim.to.pitchDeg)}`] : []],
      ["Turn before", [turnOf(observation)]],
      ["Battery", battery ? [`${level(startS)} to ${level(endS)} Wh`] : []],
    ];
  }

  /** @param {Slot} slot */
  function windowOf(slot) {
    return `${plan.satelliteOf(slot)}, ${plan.time(slot.startS)}, for ${duration(slot.endS - slot.startS)}`;
  }
}

/** @param {NonNullable<Observation["aim"]>} aim */
function aimOf({ from, to, lengthKm }) {
  return lengthKm > 0
    ? `scan of ${amount(lengthKm)} km from ${placeOf(from)} to ${placeOf(to)}`
    : `stare at ${placeOf(from)}`;
}

/** @param {[string, Content[]][]} entries Those without content are left out. */
function facts(...entries) {
  const pairs = entries
    .filter(([, content]) => content.some(Boolean))
    .flatMap(([term, content]) => [element("dt", "", term), element("dd", "", ...content)]);
  return element("dl", "", ...pairs);
}

/** @param {Content[]} items */
function listed(items) {
  return items.flatMap((item) => [", ", item]).slice(1);
}

/** @param {{latDeg?: number, lonDeg?: number}} place */
function placeOf({ latDeg, lonDeg }) {
  if (latDeg === undefined || lonDeg === undefined) {
    return "";
  }

  const [north, east] = [latDeg < 0 ? "S" : "N", lonDeg < 0 ? "W" : "E"];
  return `${Math.abs(latDeg).toFixed(3)}° ${north}, ${Math.abs(lonDeg).toFixed(3)}° ${east}`;
}
