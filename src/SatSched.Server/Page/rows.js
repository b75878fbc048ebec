// The cells that show a member, a batch or a job.
import { button, element, meter } from "../../SatSched.Report/Page/dom.js";
import { amount, count, duration, gap, percent, spoken, utc } from "../../SatSched.Report/Page/figures.js";
import { cancel, openReport, retry, save } from "./actions.js";
import { searchOf } from "./sweeps.js";

/**
 * @param {Member} member
 * @param {Cluster} cluster
 */
export function memberCells({ address, roles, status, reachable, threads, load }, { self, activeCoordinator }) {
  const isActive = address === activeCoordinator;
  const duties = roles.map((role) => (role === "coordinator" && isActive ? `${role} (active)` : role));
  return [
    element("td", "", address, element("span", "note", address === self ? " this node" : "")),
    element("td", "", duties.join(", ")),
    stateCell(reachable ? status : "unreachable"),
    element("td", "number", threads > 0 ? amount(threads) : "–"),
    element("td", "", load === null ? "–" : meter(load, percent(load))),
  ];
}

/**
 * @param {Batch} batch
 * @param {Caller} caller
 * @param {(batch: Batch) => void} showJobs
 */
export function batchCells(batch, caller, showJobs) {
  const { id, name, flags, jobs, hasEnded } = batch;
  const unsuccessful = mayChange(caller, batch) ? jobs.failed + jobs.cancelled : 0;
  const ended = jobs.total - jobs.queued - jobs.running;
  const states = Object.entries(jobs)
    .filter(([state, number]) => state !== "total" && number > 0)
    .map(([state, number]) => element("span", `key ${state}`, `${amount(number)} ${state}`));
  const question = `Cancel all unfinished jobs of batch ${id} (${name})?`;
  const again = `Run ${count(unsuccessful, "failed or cancelled job")} of batch ${id} (${name}) again, from the start?`;
  return [
    element("td", "", id),
    nameCell(name, flags),
    submittedCell(batch),
    element("td", "", meter(ended / jobs.total, `${amount(ended)} of ${amount(jobs.total)} ended`)),
    element("td", "", ...states),
    element(
      "td",
      "actions",
      button("Jobs", () => showJobs(batch)),
      button("Save CSV", () => save("batches", id, "results.csv", `${id}.csv`)),
      unsuccessful > 0 ? button("Retry", () => retry(id, again)) : "",
      hasEnded || !mayChange(caller, batch) ? "" : button("Cancel", () => cancel("batches", id, question))),
  ];
}

/**
 * @param {Job} job
 * @param {Caller} caller
 */
export function jobCells(job, caller) {
  const { id, request: { name }, state, error, waiting } = job;
  const remark = error ?? waiting;
  const standing = job.outcome ?? job.progress;
  const scope = standing?.upperBound && standing.upperBoundFor ? ` for ${spoken(standing.upperBoundFor)}` : "";
  return [
    element("td", "", id),
    nameCell(name, searchOf(job)),
    submittedCell(job),
    stateCell(state),
    element("td", remark ? "name" : "", remark ?? progressOf(job)),
    element("td", "number", standing ? amount(standing.profit) : "–"),
    element("td", "number", standing ? gap(standing) : "–", scope && element("small", "note", scope)),
    element("td", "actions", ...actionsOf(job, caller)),
  ];
}

/**
 * Of a file's path, the last part says most. The whole shows under the pointer.
 * @param {string} name
 * @param {string} [note]
 */
function nameCell(name, note) {
  const short = /[/\\]([^/\\]+\.[a-z]{2,7})$/i.exec(name)?.[1] ?? name;
  const label = Object.assign(element("span", "", short), { title: name });
  return element("td", "name", label, note ? element("small", "note", note) : "");
}

/** @param {Job | Batch} work */
function submittedCell({ submitted, owner }) {
  return element("td", "", utc(new Date(submitted)), owner ? element("small", "note", `by ${owner}`) : "");
}

/**
 * Only to offer no button that the node would refuse.
 * @param {Caller} caller
 * @param {Job | Batch} work
 */
function mayChange({ name, role }, { owner }) {
  return role === "admin" || (role === "submit" && owner === name);
}

/** @param {Job} job */
function progressOf({ request: { options }, progress, outcome }) {
  const standing = outcome ?? progress;
  if (!standing) {
    return "–";
  }

  const text = `${count(standing.iterations, "iteration")}, ${duration(standing.seconds)}`;
  const share = Math.max(
    standing.iterations / (options.iterations ?? Infinity), standing.seconds / (options.timeLimit ?? Infinity));
  return !outcome && share > 0 ? meter(share, text) : text;
}

/**
 * @param {Job} job
 * @param {Caller} caller
 */
function actionsOf(job, caller) {
  if (job.state === "queued" || job.state === "running") {
    const question = `Cancel job ${job.id} (${job.request.name})? It keeps its best schedule so far.`;
    return mayChange(caller, job) ? [button("Cancel", () => cancel("jobs", job.id, question))] : [];
  }

  return job.outcome
    ? [
      button("Report", () => openReport(job)),
      button("Save report", () => save("jobs", job.id, "report", `${job.id}.html`)),
      button("Save schedule", () => save("jobs", job.id, "result", `${job.id}.json`)),
    ]
    : [];
}

/** @param {string} state */
function stateCell(state) {
  return element("td", "", element("span", `key ${state}`, state));
}
