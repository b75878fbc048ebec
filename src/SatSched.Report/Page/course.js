// Profit and bound over the search, with what the search did to get unstuck.
import { byId } from "./dom.js";
import { amount, count, duration, spoken } from "./figures.js";
import { colour } from "./palette.js";
import { countAxis, plotIn, rule } from "./plots.js";
import { boundPhrases } from "./wording.js";

/** @param {ReportData} data */
export function showCourse({ run, timing, boundScope, areas }) {
  if (!run || !timing) {
    byId("course-note").textContent = "The schedule does not say how it was found.";
    return;
  }

  byId("course-note").textContent = `${run.algorithm}, seed ${run.seed}: ${count(run.iterations, "iteration")} `
    + `in ${duration(timing.searchS)} (${spoken(run.stoppedBy)})`;

  // Before its first schedule a search has no profit, and a line up from zero would flatten all the rest.
  const trace = (timing.trace ?? []).filter((point) => point.profit > 0);
  const points = [...new Map(trace.map((point) => [point.iterations, point])).values()];
  if (points.length > 1) {
    byId("course").hidden = false;
    const profitLabel = areas.length > 0 ? "Profit of the cells" : "Profit";
    chartCourse(points, run.events ?? [], profitLabel, boundPhrases[boundScope].line);
  }
}

/**
 * @param {TracePoint[]} points
 * @param {RunEvent[]} events
 * @param {string} profitLabel
 * @param {string} boundLabel
 */
function chartCourse(points, events, profitLabel, boundLabel) {
  const perturbations = events.filter((event) => event.kind === "perturbation").length;
  const phaseTwo = events.find((event) => event.kind === "phase-two");
  byId("perturbations").textContent = count(perturbations, "perturbation");
  byId("phase-two").textContent = phaseTwo ? `phase two from iteration ${amount(phaseTwo.iteration)}` : "no phase two";

  const line = {
    width: 2,
    paths: libraries.uPlot.paths.stepped?.({ align: 1 }),
    points: { show: false },
    value: (/** @type {Plot} */ _, /** @type {number | null} */ value) => (value === null ? "–" : amount(value)),
  };
  plotIn(byId("course-chart"), countAxis("iteration"), {
    height: 240,
    scales: { x: { time: false } },
    series: [
      {
        label: "Iteration",
        value: (_, iteration, __, at) => {
          const point = points[at ?? -1];
          return point ? `${amount(iteration)}, after ${duration(point.seconds)}` : "–";
        },
      },
      { ...line, label: profitLabel, stroke: colour("captured") },
      { ...line, label: boundLabel, stroke: colour("limit") },
    ],
    hooks: { drawAxes: [(plot) => events.forEach((event) => markEvent(plot, event))] },
  }).setData([
    points.map((point) => point.iterations),
    points.map((point) => point.profit),
    points.map((point) => point.upperBound ?? null),
  ]);
}

/**
 * @param {Plot} plot
 * @param {RunEvent} event
 */
function markEvent(plot, { iteration, kind }) {
  const { left, top, width, height } = plot.bbox;
  const x = plot.valToPos(iteration, "x", true);
  if (x >= left && x <= left + width) {
    const isPhase = kind === "phase-two";
    rule(plot, isPhase ? "ink" : "missed", [x, top + height], [x, isPhase ? top : top + 0.88 * height]);
  }
}
