// All that is known of the picked target, observation, contact or station.
import { linkTo } from "./changes.js";
import { button, byId, element } from "./dom.js";
import { amount, count, degrees, duration, portion, sumOf, surface } from "./figures.js";
import { levelAt } from "./levels.js";
import { outageOf, pointingOf, statusPhrases, turnOf } from "./wording.js";

/** @import { Content } from "./dom.js" */
/** @import { Picker } from "./picker.js" */
/** @import { Contact, Observation, Plan, Station, Target } from "./plan.js" */

/**
 * @param {Plan} plan
 * @param {Picker} picker
 */
export function showDetails(plan, picker) {
  byId("clear").addEventListener("click", () => picker.clear());
  addEventListener("keydown", ({ key }) => key === "Escape" && picker.clear());
  picker.listen(({ target, observations, contact, station }) => {
    const [observation] = observations;
    const title = target?.label ?? (station ? `Station ${station.id}`
      : contact ? `Contact with ${plan.stationOf(contact)}`
      : observation && `Observation ${observation.number}`);
    byId("clear").hidden = title === undefined;
    byId("picked").textContent = title ?? "Nothing picked";
    byId("details").replaceChildren(...(target?.area ? ofArea(target, target.area, observations)
      : target ? ofTarget(target, observations)
      : station ? ofStation(station)
      : contact ? ofContact(contact)
      : observation ? ofObservation(observation)
      : []));
  });

  /**
   * @param {Target} target
   * @param {AreaData} area
   * @param {Observation[]} observations
   */
  function ofArea(target, { share, earlierShare, reachedS, surfaceKm2, worth, left }, observations) {
    const verdict = reachedS !== undefined ? `${portion(share)} covered by ${plan.time(reachedS)}.`
      : share > 0 ? `${portion(share)} covered by earlier plans.`
      : "Left out.";
    return [
      element("p", `verdict ${target.fate}`, verdict),
      facts(
        ["Area", [`${target.id}, ${surface(surfaceKm2)}`]],
        ["Earlier", earlierShare > 0 ? [`${portion(earlierShare)} was covered before this plan`] : []],
        ["Earns", [`${amount(worth)} of its priority of ${amount(target.priority)}`]],
        ["Left", left.map((part) => element("p", "", `${portion(part.share)} ${part.phrase}`))],
        ["Repeats", target.repeatH ? [`every ${amount(target.repeatH)} h; the share is the best period's`] : []],
        ["Delivered", allDelivered(observations)],
        ["Observations", numbered(observations)],
      ),
    ];
  }

  /**
   * @param {Target} target
   * @param {Observation[]} observations
   */
  function ofTarget(target, observations) {
    const { bestWindow, observations: [observation, second] } = target;
    const visits = target.observations.map((one) => element("p", "", ...visitOf(target, one)));
    const links = listed(observations.map((one) =>
      button(`observation ${one.number}`, () => picker.pickObservation(one), "link")));
    return [
      element("p", `verdict ${target.fate}`, second ? `Captured ${visits.length} times`
        : observation ? "Captured"
        : target.isDone ? "An earlier plan has captured it."
        : `Left out. ${target.explanation}`),
      facts(
        ["Target", [`${target.id}, priority ${amount(target.priority)}, ${count(target.windows, "window")}`]],
        ["Required", target.isRequired ? ["yes"] : []],
        ["Place", [placeOf(target)]],
        ["Repeats", target.repeatH ? [`every ${amount(target.repeatH)} h`] : []],
        [observation ? "Captured in" : "In the way", second ? visits : links],
        ["Worth", observation && !second ? [worthOf(target, observation)] : []],
        ...(observation && !second ? ofFlight(observation) : []),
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
        [observation.status === "failed" ? "Made for" : "Lost", listed((observation.inVain ?? []).map(nameOf))],
      ),
    ];
  }

  /**
   * @param {Observation} observation
   * @returns {[string, Content[]][]}
   */
  function ofFlight(observation) {
    const { startS, endS, orbit, aim } = observation;
    const pointing = aim ? `up to ${degrees(aim.offNadirDeg)} off nadir` : pointingOf(observation);
    return [
      ["Start", [`${plan.time(startS)}, for ${duration(endS - startS)}`]],
      ["Satellite", [`${plan.satelliteOf(observation)}, orbit ${orbit}, ${pointing}`]],
      ["Status", observation.status ? [statusPhrases[observation.status]] : []],
      ["Delivered", deliveryOf(observation)],
      ["Aim", aim ? [aimOf(aim)] : []],
      ["Roll", aim ? [`${degrees(aim.from.rollDeg)} to ${degrees(aim.to.rollDeg)}`] : []],
      ["Pitch", aim ? [`${degrees(aim.from.pitchDeg)} to ${degrees(aim.to.pitchDeg)}`] : []],
      ["Turn before", [turnOf(observation)]],
      ...ofLevels(observation),
    ];
  }

  /** @param {Contact} contact */
  function ofContact(contact) {
    const station = plan.stations[contact.station];
    return [
      facts(
        ["Start", [`${plan.time(contact.startS)}, for ${duration(contact.endS - contact.startS)}`]],
        ["Satellite", [plan.satelliteOf(contact)]],
        ["Station", station ? [button(station.id, () => picker.pickStation(station), "link")] : []],
        ["Sends", [amount(contact.sent)]],
        ...ofLevels(contact),
        ["Delivers", contact.delivered.length > 0 ? ["observations ", ...numbered(contact.delivered)] : []],
      ),
    ];
  }

  /** @param {Station} station */
  function ofStation(station) {
    const { antennas, setupS, minElevationDeg, contacts, outages } = station;
    const pick = (/** @type {Contact} */ contact) => picker.pickContact(contact);
    const links = contacts.map((one) =>
      element("p", "", button(`${plan.satelliteOf(one)}, ${plan.time(one.startS)}`, () => pick(one), "link")));
    return [
      facts(
        ["Place", [placeOf(station)]],
        ["Antennas", [`${antennas}, from ${degrees(minElevationDeg)} up, with ${duration(setupS)} to set up`]],
        ["Receives", [`${amount(sumOf(contacts.map(({ sent }) => sent)))} in ${count(contacts.length, "contact")}`]],
        ["Outages", outages.map((outage) => element("p", "", outageOf(plan, outage)))],
        ["Contacts", links],
      ),
    ];
  }

  /**
   * @param {Span} span
   * @returns {[string, Content[]][]}
   */
  function ofLevels({ satellite, startS, endS }) {
    const { battery, recorder } = plan.data.satellites[satellite] ?? {};
    const change = (/** @type {Levels} */ levels) =>
      `${amount(levelAt(levels, startS))} to ${amount(levelAt(levels, endS))}`;
    return [
      ["Battery", battery ? [`${change(battery.levels)} Wh`] : []],
      ["Recorder", recorder && plan.stations.length > 0 ? [change(recorder)] : []],
    ];
  }

  /**
   * @param {Target} target
   * @param {Observation} observation
   */
  function visitOf(target, observation) {
    const link = button(plan.time(observation.startS), () => picker.pickObservation(observation), "link");
    return [link, `: worth ${worthOf(target, observation)}`];
  }

  /** @param {Observation} observation */
  function deliveryOf(observation) {
    const [contact, { delivery, endS }] = [plan.contactOf(observation), observation];
    if (!contact || !delivery) {
      return plan.stations.length > 0 ? ["no; still on board when the plan ends"] : [];
    }

    const link = button(plan.stationOf(contact), () => picker.pickContact(contact), "link");
    return [`${plan.time(delivery.timeS)} at `, link, `, after ${duration(delivery.timeS - endS)}`];
  }

  /** @param {Observation[]} observations */
  function allDelivered(observations) {
    const timesS = observations.flatMap(({ delivery }) => delivery?.timeS ?? []);
    const onBoard = observations.length - timesS.length;
    return plan.stations.length === 0 || observations.length === 0 ? []
      : onBoard > 0 ? [`${amount(onBoard)} of ${count(observations.length, "observation")} still on board`]
      : [`all by ${plan.time(timesS.reduce((a, b) => Math.max(a, b)))}`];
  }

  /** @param {Observation[]} observations */
  function numbered(observations) {
    const inOrder = observations.toSorted((a, b) => a.number - b.number);
    return listed(inOrder.map((one) => button(`${one.number}`, () => picker.pickObservation(one), "link")));
  }

  /** @param {string} id */
  function nameOf(id) {
    return linkTo(plan, picker, id);
  }

  /** @param {Slot} slot */
  function windowOf(slot) {
    return `${plan.satelliteOf(slot)}, ${plan.time(slot.startS)}, for ${duration(slot.endS - slot.startS)}`;
  }
}

/**
 * @param {Target} target
 * @param {Observation} observation
 */
function worthOf(target, { captures, captured }) {
  const { worth = 0, angleDeg = 0, cloudPercent } = captures[captured.indexOf(target)] ?? {};
  return `${amount(worth)}, at ${degrees(angleDeg)} off nadir`
    + (cloudPercent === undefined ? "" : ` with ${Math.round(cloudPercent)}% cloud`);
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
