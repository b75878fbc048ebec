// The title and the figures that sum the plan up.
import { byId, tile } from "./dom.js";
import { amount, count, duration, gap, percent } from "./figures.js";
import { priorityOf } from "./plan.js";

/** @import { Plan } from "./plan.js" */

/** @param {Plan} plan */
export function showHeadline(plan) {
  const { name, profit, satellites, firstS, lastS, horizonS, maxObservations } = plan.data;
  const [captured, missed] = [plan.targetsThatAre("captured"), plan.targetsThatAre("missed")];
  const unseen = plan.targets.length - captured.length - missed.length;
  const inView = profit + priorityOf(missed);
  const onS = plan.observations.reduce((sum, observation) => sum + observation.endS - observation.startS, 0);
  const busy = plan.timelines.filter((timeline) => timeline.length > 0).length;
  const use = `${duration(onS)} on ${count(busy, "satellite")}`
    + (maxObservations === null ? "" : `; limit ${amount(maxObservations)}`);

  document.title = byId("title").textContent = name ? `Imaging plan: ${name}` : "Imaging plan";
  byId("subtitle").textContent = `${count(satellites.length, "satellite")} · `
    + (horizonS === null
      ? `windows from ${plan.time(firstS)} to ${plan.time(lastS)}`
      : `from ${plan.time(0)} to ${plan.time(horizonS)}`);
  byId("bound-note").hidden = !plan.data.isBoundForOfferedStares || plan.data.upperBound === null;
  byId("tiles").append(
    tile("Profit", amount(profit), inView > 0 ? `${percent(profit / inView)} of the priority within reach` : ""),
    tile("Gap to the bound", gap(plan.data), boundNote(plan.data)),
    tile("Captured", amount(captured.length), `of ${count(plan.targets.length, "target")}`),
    tile(
      "Left out",
      amount(missed.length + unseen),
      `${amount(missed.length)} missed, ${amount(unseen)} with no window`),
    tile("Observations", amount(plan.observations.length), use),
  );
}

/** @param {ReportData} data */
function boundNote({ profit, upperBound, isBoundForOfferedStares }) {
  if (upperBound === null) {
    return "no bound was proven";
  }

  const scope = isBoundForOfferedStares ? " with the stares offered" : "";
  const most = amount(Math.ceil(100 * upperBound) / 100);
  return (profit >= upperBound ? "proven optimal" : `no plan can earn over ${most}`) + scope;
}
