// The limits that cost most, and what a little more of each might earn.
import { byId, element, meter } from "./dom.js";

/** @param {ReportData} data */
export function showBottlenecks({ bottlenecks }) {
  const most = Math.max(...bottlenecks.map(({ gain }) => gain));
  byId("bottlenecks-card").hidden = bottlenecks.length === 0;
  byId("bottlenecks").append(...bottlenecks.map(({ change, estimate, gain }) =>
    element("tr", "", element("td", "name", change), element("td", "", meter(gain / most, estimate)))));
}
