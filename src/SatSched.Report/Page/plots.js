// What the charts have in common.
import { amount, utc } from "./figures.js";
import { colour, labelFont } from "./palette.js";

const wholeSteps = [1, 10, 100, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8].flatMap((power) => [power, 2 * power, 5 * power]);

/** For seconds since 1970. @type {PlotAxis} */
export const timeAxis = {
  space: 90,
  values: (_, ticks) => ticks.map((seconds) => {
    const [day = "", time = ""] = utc(new Date(1000 * seconds)).split(" ");
    return time === "00:00:00" ? day.slice(5) : time.replace(/:00$/, "");
  }),
};

/** @param {number} seconds Since 1970. */
export function inUtc(seconds) {
  return libraries.uPlot.tzDate(new Date(1000 * seconds), "Etc/UTC");
}

/** @returns {PlotSeries} */
export function timeSeries() {
  return { label: "UTC", value: (_, seconds) => (seconds === null ? "–" : utc(new Date(1000 * seconds))) };
}

/**
 * @param {string} label What it counts, in whole numbers.
 * @returns {PlotAxis}
 */
export function countAxis(label) {
  return { incrs: wholeSteps, space: 36, label, labelFont, labelSize: 18 };
}

/**
 * A chart that keeps to its box's width.
 * @param {HTMLElement} box
 * @param {PlotAxis} xAxis
 * @param {Omit<ConstructorParameters<typeof libraries.uPlot>[0], "width">} options
 * @param {boolean} [yCounts] Whether the y axis has whole numbers too.
 */
export function plotIn(box, xAxis, options, yCounts) {
  /** @type {PlotAxis} */
  const axis = {
    font: labelFont,
    stroke: colour("faint"),
    grid: { stroke: colour("line"), width: 1 },
    ticks: { show: false },
    values: (_, ticks) => ticks.map(amount),
  };

  /** @type {PlotAxis[]} */
  const axes = [
    { ...axis, ...xAxis, size: 24, grid: { show: false } },
    {
      ...axis,
      ...(yCounts && { incrs: wholeSteps }),
      size: (_, labels) => 14 + 7 * Math.max(2, ...(labels ?? []).map((label) => label.length)),
    },
  ];
  const plot = new libraries.uPlot({ ...options, width: box.clientWidth, axes }, [], box);
  new ResizeObserver(() => plot.setSize({ width: box.clientWidth, height: options.height })).observe(box);
  return plot;
}

/**
 * Draws a dashed line between two points of the canvas.
 * @param {Plot} plot
 * @param {string} name The colour's.
 * @param {[number, number]} from
 * @param {[number, number]} to
 */
export function rule({ ctx }, name, from, to) {
  ctx.save();
  ctx.strokeStyle = colour(name);
  ctx.lineWidth = 1.5 * devicePixelRatio;
  ctx.setLineDash([5 * devicePixelRatio, 3 * devicePixelRatio]);
  ctx.beginPath();
  ctx.moveTo(...from);
  ctx.lineTo(...to);
  ctx.stroke();
  ctx.restore();
}
