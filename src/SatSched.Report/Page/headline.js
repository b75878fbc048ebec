// The title and the figures that sum the plan up.
import { byId, tile } from "./dom.js";
import { amount, count, degrees, duration, gap, percent, portion, sumOf, surface } from "./figures.js";
import { priorityOf } from "./plan.js";
import { boundPhrases } from "./wording.js";

/** @import { Area, Plan } from "./plan.js" */

/** @param {Plan} plan */
export function showHeadline(plan) {
  const { name, profit, satellites, firstS, lastS, horizonS, maxObservations, capturedPriority } = plan.data;
  const leftInView = plan.areas.flatMap(({ area, priority }) =>
    area.left.map((part) => (part.isInView ? priority * part.share : 0)));
  const inView = profit + priorityOf(plan.pointsThatAre("missed")) + sumOf(leftInView);
  const onS = plan.observations.reduce((sum, observation) => sum + observation.endS - observation.startS, 0);
  const busy = plan.timelines.filter((timeline) => timeline.length > 0).length;
  const use = `${duration(onS)} on ${count(busy, "satellite")}`
    + (maxObservations === null ? "" : `; limit ${amount(maxObservations)}`);

  document.title = byId("title").textContent = name ? `Imaging plan: ${name}` : "Imaging plan";
  byId("subtitle").textContent = `${count(satellites.length, "satellite")} · `
    + (plan.stations.length > 0 ? `${count(plan.stations.length, "station")} · ` : "")
    + (horizonS === null
      ? `windows from ${plan.time(firstS)} to ${plan.time(lastS)}`
      : `from ${plan.time(0)} to ${plan.time(horizonS)}`);
  const { note } = boundPhrases[plan.data.boundScope];
  byId("bound-note").textContent = note;
  byId("bound-note").hidden = !note || plan.data.upperBound === null;

  // With both kinds of target, each gets one tile in place of two, or the row would not hold them.
  const hasBoth = plan.areas.length > 0 && plan.targets.length > plan.areas.length;
  byId("tiles").append(
    capturedPriority
      ? tile("Expected profit", amount(profit), `${percent(profit / capturedPriority)} of the priority captured`)
      : tile("Profit", amount(profit), inView > 0 ? `${percent(profit / inView)} of the priority within reach` : ""),
    tile("Gap to the bound", gap(plan.data), boundNote(plan.data)),
    ...(plan.areas.length > 0 ? areaTiles(plan.areas, hasBoth) : []),
    ...(plan.areas.length === 0 || hasBoth ? pointTiles(plan) : []),
    tile("Observations", amount(plan.observations.length), use),
    ...angleTile(plan.data),
    ...deliveryTile(plan.data),
  );
}

/** @param {ReportData} data */
function angleTile({ meanAngleDeg, meanCloudPercent }) {
  const cloud = typeof meanCloudPercent === "number" ? `; mean cloud ${Math.round(meanCloudPercent)}%` : "";
  return meanAngleDeg === null ? [] : [tile("Mean angle", degrees(meanAngleDeg), `off nadir${cloud}`)];
}

/** @param {ReportData} data */
function deliveryTile({ capturesOnBoard, meanDeliveryS, longestDeliveryS }) {
  if (capturesOnBoard === undefined) {
    return [];
  }

  const onBoard = capturesOnBoard > 0 ? `${count(capturesOnBoard, "capture")} still on board` : "none left on board";
  return [typeof meanDeliveryS === "number"
    ? tile("Time to delivery", duration(meanDeliveryS), `mean; longest ${duration(longestDeliveryS ?? 0)}; ${onBoard}`)
    : tile("Time to delivery", "–", onBoard)];
}

/** @param {Plan} plan */
function pointTiles(plan) {
  const [captured, missed] = [plan.pointsThatAre("captured").length, plan.pointsThatAre("missed").length];
  const unseen = plan.pointsThatAre("unseen").length;
  const done = plan.pointsThatAre("done").length;
  const leftOut = `${amount(missed)} missed, ${amount(unseen)} with no window`;
  const all = count(captured + missed + unseen + done, plan.areas.length > 0 ? "point" : "target")
    + (done > 0 ? `; ${amount(done)} done earlier` : "");
  return plan.areas.length > 0 ? [tile("Captured", amount(captured), `of ${all}; ${leftOut}`)] : [
    tile("Captured", amount(captured), `of ${all}`),
    tile("Left out", amount(missed + unseen), leftOut),
  ];
}

/**
 * @param {Area[]} areas
 * @param {boolean} asOne
 */
function areaTiles(areas, asOne) {
  const allKm2 = sumOf(areas.map(({ area }) => area.surfaceKm2));
  const coveredKm2 = sumOf(areas.map(({ area }) => area.surfaceKm2 * area.share));
  const whole = areas.filter(({ fate }) => fate === "captured").length;
  const partial = areas.filter(({ fate }) => fate === "partial").length;
  const bare = areas.length - whole - partial;
  const fates = `${amount(whole)} whole, ${amount(partial)} in part, ${amount(bare)} left out`;
  return [
    tile("Surface covered", portion(coveredKm2 / allKm2), `of ${surface(allKm2)}${asOne ? `; areas: ${fates}` : ""}`),
    ...(asOne ? [] : [tile("Areas", amount(areas.length), fates)]),
  ];
}

/** @param {ReportData} data */
function boundNote({ profit, upperBound, boundScope }) {
  if (upperBound === null) {
    return "no bound was proven";
  }

  const most = amount(Math.ceil(100 * upperBound) / 100);
  return (profit >= upperBound ? "proven optimal" : `no plan can earn over ${most}`) + boundPhrases[boundScope].scope;
}
