// The phrases that several views use for targets and observations.
import { amount, count, degrees, duration, portion } from "./figures.js";

/** @import { Contact, Observation, Plan, Station, Target } from "./plan.js" */

/** What each kind of bound is for: in a few words, as the chart's line, and in full. */
export const boundPhrases = {
  "every-schedule": { scope: "", line: "Proven bound", note: "" },
  "offered-stares": {
    scope: " with the stares offered",
    line: "Bound for the stares offered",
    note: "The bound holds for the stares that the search offers: at each target, and at a few points between "
      + "neighbouring targets. A plan that aims a swath elsewhere, or scans, could earn more.",
  },
  "cells": {
    scope: " on the areas' cells",
    line: "Bound for the cells",
    note: "The bound holds for every plan, with each area counted by the cells that stand in for its surface. "
      + "The profit and the shares are measured on the true footprints.",
  },
  "cells-and-offered-scans": {
    scope: " with the cells and scans offered",
    line: "Bound for the cells and scans offered",
    note: "The bound holds for the scans and stares that the search offers, with each area counted by the cells that "
      + "stand in for its surface. Other scans could earn more. The profit is measured on the true footprints.",
  },
};

/** How an observation stands to the previous plan. */
export const statusPhrases = {
  frozen: "frozen",
  failed: "frozen, and its image failed",
  kept: "as in the previous plan",
  changed: "new or changed",
};

/**
 * A few words on what became of a target.
 * @param {Target} target
 */
export function outcomeOf({ fate, reason = "captured" }) {
  return fate === "partial" ? "covered in part" : fate === "done" ? "done earlier" : reason;
}

/**
 * The same, with the share of an area or the number of visits.
 * @param {Target} target
 */
export function resultOf(target) {
  return target.area?.share ? `${portion(target.area.share)} covered`
    : !target.area && target.observations.length > 1 ? `captured ${target.observations.length} times`
    : outcomeOf(target);
}

/** @param {Target} target */
export function targetLine(target) {
  return `${target.label} · priority ${amount(target.priority)} · ${resultOf(target)}`;
}

/**
 * @param {Plan} plan
 * @param {Observation} observation
 */
export function observationLine(plan, observation) {
  const targets = count(observation.captured.length, "target");
  return `${plan.satelliteOf(observation)} · ${plan.time(observation.startS)} · ${targets}`
    + (observation.status ? ` · ${statusPhrases[observation.status]}` : "");
}

/**
 * @param {Plan} plan
 * @param {Contact} contact
 */
export function contactLine(plan, contact) {
  return `${plan.satelliteOf(contact)} to ${plan.stationOf(contact)} · ${plan.time(contact.startS)} · `
    + `${duration(contact.endS - contact.startS)}`;
}

/** @param {Station} station */
export function stationLine({ id, contacts }) {
  return `Station ${id} · ${count(contacts.length, "contact")}`;
}

/**
 * @param {Plan} plan
 * @param {[number, number]} outage
 */
export function outageOf(plan, [startS, endS]) {
  return `${plan.time(startS)}, for ${duration(endS - startS)}`;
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
