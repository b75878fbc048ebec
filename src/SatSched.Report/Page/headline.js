// The title and the figures that sum the plan up.
import { byId, tile } from "./dom.js";
import { amount, count, duration, gap, percent } from "./figures.js";
import { priorityOf } from "./plan.js";

/** @import { Plan } from "./plan.js" */

/** @param {Plan} plan */
export function showHeadline(plan) {
  const { name, profit, upperBound, satellites, firstS, lastS } = plan.data;
  const [captured, missed] = [plan.targetsThatAre("captured"), plan.targetsThatAre("missed")];
  const unseen = plan.targets.length - captured.length - missed.length;
  const inView = profit + priorityOf(missed);
  const onS = plan.observations.reduce((sum, observation) => sum + observation.endS - observation.startS, 0);
  const busy = plan.timelines.filter((timeline) => timeline.length > 0).length;

  document.title = byId("title").textContent = name ? `Imaging plan: ${name}` : "Imaging plan";
  byId("subtitle").textContent = `${count(satellites.length, "satellite")} · `
    + `windows from ${plan.time(firstS)} to ${plan.time(lastS)}`;
  byId("tiles").append(
    tile("Profit", amount(profit), inView > 0 ? `${percent(profit / inView)} of the priority within reach` : ""),
    tile("Gap to the bound", gap(plan.data), boundNote(profit, upperBound)),
    tile("Captured", amount(captured.length), `of ${count(plan.targets.length, "target")}`),
    tile(
      "Left out",
      amount(missed.length + unseen),
      `${amount(missed.length)} missed, ${amount(unseen)} with no window`),
    tile("Observations", amount(plan.observations.length), `${duration(onS)} on ${count(busy, "satellite")}`),
  );
}

/**
 * @param {number} profit
 * @param {number | null} bound
 */
function boundNote(profit, bound) {
  if (bound === null) {
    return "no bound was proven";
  }

  return profit >= bound ? "proven optimal" : `no plan can earn over ${amount(Math.ceil(100 * bound) / 100)}`;
}
