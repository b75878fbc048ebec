// How the covered share of the picked area, or of them all, grows over time, and why the rest is left.
import { colourOfReason } from "./areas.js";
import { byId, element } from "./dom.js";
import { count, portion, sumOf, surface } from "./figures.js";
import { colour } from "./palette.js";
import { inUtc, plotIn, rule, timeAxis, timeSeries } from "./plots.js";

/** @import { Picker } from "./picker.js" */
/** @import { Plan } from "./plan.js" */

/**
 * @param {Plan} plan
 * @param {Picker} picker
 */
export function showCoverage(plan, picker) {
  if (plan.areas.length === 0) {
    return;
  }

  byId("coverage-card").hidden = false;
  const unixOf = (/** @type {number} */ seconds) => plan.epochMs / 1000 + seconds;
  const plot = plotIn(byId("coverage-chart"), timeAxis, {
    height: 170,
    tzDate: inUtc,
    scales: { y: { range: [0, 100] } },
    series: [
      timeSeries(),
      {
        label: "Covered, %",
        stroke: colour("captured"),
        fill: colour("covered"),
        width: 2,
        paths: libraries.uPlot.paths.stepped?.({ align: 1 }),
        points: { show: false },
        value: (_, share) => (share === null ? "–" : portion(share / 100)),
      },
    ],
    hooks: { draw: [markPicked] },
  });

  show();
  picker.listen(show);

  function show() {
    const picked = picker.picked.targets.filter((target) => target.area);
    const targets = picked.length > 0 ? picked : plan.areas;
    const areas = targets.flatMap(({ area }) => area ?? []);
    const allKm2 = sumOf(areas.map((area) => area.surfaceKm2));
    const name = targets.length === 1 ? targets[0]?.label
      : picked.length > 0 ? `The observation's ${count(areas.length, "area")}`
      : `All ${count(areas.length, "area")}`;
    byId("coverage-of").textContent = `${name}, ${surface(allKm2)}`;
    byId("coverage-note").textContent = !picker.picked.target?.area ? "Pick an area to see why each part is left."
      : areas[0]?.left.length ? "The map's dots show where each reason holds."
      : "";

    const steps = stepsOf(plan, areas, allKm2);
    plot.setData([[...steps.keys()].map(unixOf), [...steps.values()].map((share) => 100 * share)]);
    byId("coverage-parts").replaceChildren(
      partRow("covered", sumOf(areas.map((area) => area.surfaceKm2 * area.share)) / allKm2, "is covered"),
      ...leftOf(areas, allKm2).map((part) => partRow(colourOfReason(part.reason), part.share, part.phrase)),
    );
  }

  /** @param {Plot} drawn */
  function markPicked(drawn) {
    const { left, top, width, height } = drawn.bbox;
    const { slot, targets } = picker.picked;
    const x = slot && targets.some(({ area }) => area) ? drawn.valToPos(unixOf(slot.endS), "x", true) : NaN;
    if (x >= left && x <= left + width) {
      rule(drawn, "picked", [x, top], [x, top + height]);
    }
  }
}

/**
 * The share of the areas' whole surface that is covered from each second on, in time order.
 * @param {Plan} plan
 * @param {AreaData[]} areas
 * @param {number} allKm2
 */
function stepsOf(plan, areas, allKm2) {
  const gains = areas.flatMap((area) => area.gains.map((gain) => ({
    endS: plan.observations[gain.observation]?.endS ?? 0,
    share: gain.share * area.surfaceKm2 / allKm2,
  })));
  let share = sumOf(areas.map((area) => area.earlierShare * area.surfaceKm2)) / allKm2;
  const steps = new Map([[0, share]]);
  for (const gain of gains.sort((a, b) => a.endS - b.endS)) {
    share += gain.share;
    steps.set(gain.endS, share > 1 - 1e-9 ? 1 : share);
  }

  return steps.set(Math.max(plan.data.horizonS ?? 0, gains.at(-1)?.endS ?? 0), [...steps.values()].at(-1) ?? 0);
}

/**
 * The share of the areas' whole surface that is left for each reason, the largest first.
 * @param {AreaData[]} areas
 * @param {number} allKm2
 */
function leftOf(areas, allKm2) {
  /** @type {Map<string, {reason: string, phrase: string, km2: number}>} */
  const parts = new Map();
  for (const area of areas) {
    for (const { reason, phrase, share } of area.left) {
      parts.set(phrase, { reason, phrase, km2: (parts.get(phrase)?.km2 ?? 0) + share * area.surfaceKm2 });
    }
  }

  return [...parts.values()].sort((a, b) => b.km2 - a.km2).map((part) => ({ ...part, share: part.km2 / allKm2 }));
}

/**
 * @param {string} key The name of its colour.
 * @param {number} share
 * @param {string} phrase
 */
function partRow(key, share, phrase) {
  const mark = element("span", "key", phrase);
  mark.style.setProperty("--key", colour(key));
  return element("tr", "", element("td", "number", portion(share)), element("td", "name", mark));
}
