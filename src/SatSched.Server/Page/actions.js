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
      tab.location.replace(await addressOf(id, "report"));
    } catch (fault) {
      tab.close();
      throw fault;
    }
  });
}

/**
 * @param {Job} job
 * @param {"report" | "result"} part
 * @param {string} fileName
 */
export function save({ id }, part, fileName) {
  attempt(`Could not save ${fileName}`, async () => {
    const link = Object.assign(document.createElement("a"), { href: await addressOf(id, part), download: fileName });
    link.click();
  });
}

/**
 * @param {string} id
 * @param {string} part
 */
async function addressOf(id, part) {
  return URL.createObjectURL(await (await call(`v1/jobs/${encodeURIComponent(id)}/${part}`)).blob());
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
