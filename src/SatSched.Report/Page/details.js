// All that is known of the picked target or observation.
import { button, byId, element } from "./dom.js";
import { amount, count, duration } from "./figures.js";
import { rollOf } from "./wording.js";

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
    byId("details").replaceChildren(
      ...(target ? ofTarget(target, observations) : observation ? ofObservation(observation) : []));
  });

  /**
   * @param {Target} target
   * @param {Observation[]} observations
   */
  function ofTarget(target, observations) {
    const { observation } = target;
    const links = listed(observations.map((one) =>
      button(`observation ${one.number}`, () => picker.pickObservation(one), "link")));
    return [
      element("p", `verdict ${target.fate}`, observation ? "Captured" : `Left out. ${target.explanation}`),
      facts(
        ["Target", [`${target.id}, priority ${amount(target.priority)}, ${count(target.windows, "window")}`]],
        ["Place", placeOf(target)],
        [observation ? "Captured in" : "In the way", links],
        ...(observation ? ofSlot(observation) : []),
      ),
    ];
  }

  /** @param {Observation} observation */
  function ofObservation(observation) {
    const links = observation.captured.map((target) => button(target.label, () => picker.pickTarget(target), "link"));
    return [
      facts(
        ...ofSlot(observation),
        ["Profit", [`${amount(observation.profit)} from ${count(links.length, "target")}`]],
        ["Targets", listed(links)],
      ),
    ];
  }

  /**
   * @param {Slot} slot
   * @returns {[string, Content[]][]}
   */
  function ofSlot(slot) {
    return [
      ["Start", [`${plan.time(slot.startS)}, for ${duration(slot.endS - slot.startS)}`]],
      ["Satellite", [`${plan.satelliteOf(slot)}, orbit ${slot.orbit}, ${rollOf(slot)}`]],
    ];
  }
}

/** @param {[string, Content[]][]} entries Those without content are left out. */
function facts(...entries) {
  const pairs = entries
    .filter(([, content]) => content.length > 0)
    .flatMap(([term, content]) => [element("dt", "", term), element("dd", "", ...content)]);
  return element("dl", "", ...pairs);
}

/** @param {Content[]} items */
function listed(items) {
  return items.flatMap((item) => [", ", item]).slice(1);
}

/** @param {Target} target */
function placeOf({ latDeg, lonDeg }) {
  if (latDeg === undefined || lonDeg === undefined) {
    return [];
  }

  const [north, east] = [latDeg < 0 ? "S" : "N", lonDeg < 0 ? "W" : "E"];
  return [`${Math.abs(latDeg).toFixed(3)}° ${north}, ${Math.abs(lonDeg).toFixed(3)}° ${east}`];
}
