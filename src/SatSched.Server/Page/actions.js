// What the page's buttons do.
import { byId } from "../../SatSched.Report/Page/dom.js";
import { call } from "./calls.js";

/**
 * @param {"jobs" | "batches"} kind
 * @param {string} id
 * @param {string} question Asked first, since nothing can be resumed.
 */
export function cancel(kind, id, question) {
  if (confirm(question)) {
    attempt(`Could not cancel ${id}`, () => call(`v1/${kind}/${encodeURIComponent(id)}/cancel`, "POST"));
  }
}

/**
 * @param {string} id A batch's.
 * @param {string} question Asked first, since a cancelled job loses the schedule that it kept.
 */
export function retry(id, question) {
  if (confirm(question)) {
    attempt(`Could not retry ${id}`, () => call(`v1/batches/${encodeURIComponent(id)}/retry`, "POST"));
  }
}

/**
 * A link could not carry the token, so the report is fetched and then handed to a new tab.
 * @param {Job} job
 */
export function openReport({ id }) {
  // Browsers allow a new tab only straight after a click.
  const tab = open();
  tab?.document.body.append("Drawing the report…");
  attempt(`Could not open the report of ${id}`, async () => {
    if (!tab) {
      throw new Error("the browser blocked the new tab");
    }

    try {
      tab.location.replace(await addressOf("jobs", id, "report"));
    } catch (fault) {
      tab.close();
      throw fault;
    }
  });
}

/**
 * @param {"jobs" | "batches"} kind
 * @param {string} id
 * @param {"report" | "result" | "results.csv"} part
 * @param {string} fileName
 */
export function save(kind, id, part, fileName) {
  attempt(`Could not save ${fileName}`, async () => {
    const href = await addressOf(kind, id, part);
    Object.assign(document.createElement("a"), { href, download: fileName }).click();
  });
}

/**
 * @param {string} kind
 * @param {string} id
 * @param {string} part
 */
async function addressOf(kind, id, part) {
  return URL.createObjectURL(await (await call(`v1/${kind}/${encodeURIComponent(id)}/${part}`)).blob());
}

/**
 * @param {string} failure
 * @param {() => Promise<unknown>} act
 */
function attempt(failure, act) {
  const alert = byId("failure");
  alert.hidden = true;
  act().catch((/** @type {Error} */ fault) => {
    alert.textContent = `${failure}: ${fault.message}.`;
    alert.hidden = false;
  });
}
