// The cells that show a member, a batch or a job.
import { button, element, meter } from "../../SatSched.Report/Page/dom.js";
import { amount, count, duration, gap, percent, spoken, utc } from "../../SatSched.Report/Page/figures.js";
import { cancel, openReport, save } from "./actions.js";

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
 * @param {(batch: Batch) => void} showJobs
 */
export function batchCells(batch, showJobs) {
  const { id, name, submitted, jobs, hasEnded } = batch;
  const ended = jobs.total - jobs.queued - jobs.running;
  const states = Object.entries(jobs)
    .filter(([state, number]) => state !== "total" && number > 0)
    .map(([state, number]) => element("span", `key ${state}`, `${amount(number)} ${state}`));
  const question = `Cancel all unfinished jobs of batch ${id} (${name})?`;
  return [
    element("td", "", id),
    element("td", "name", name),
    element("td", "", utc(new Date(submitted))),
    element("td", "", meter(ended / jobs.total, `${amount(ended)} of ${amount(jobs.total)} ended`)),
    element("td", "", ...states),
    element(
      "td",
      "actions",
      button("Jobs", () => showJobs(batch)),
      hasEnded ? "" : button("Cancel", () => cancel("batches", id, question))),
  ];
}

/** @param {Job} job */
export function jobCells(job) {
  const { id, request: { name, options }, state, submitted, error } = job;
  const standing = job.outcome ?? job.progress;
  const scope = standing?.upperBound && standing.upperBoundFor ? ` for ${spoken(standing.upperBoundFor)}` : "";
  return [
    element("td", "", id),
    element("td", "name", name, element("small", "note", `${options.algorithm}, seed ${options.seed}`)),
    element("td", "", utc(new Date(submitted))),
    stateCell(state),
    element("td", error ? "name" : "", error ?? progressOf(job)),
    element("td", "number", standing ? amount(standing.profit) : "–"),
    element("td", "number", standing ? gap(standing) : "–", scope && element("small", "note", scope)),
    element("td", "actions", ...actionsOf(job)),
  ];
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

/** @param {Job} job */
function actionsOf(job) {
  if (job.state === "queued" || job.state === "running") {
    const question = `Cancel job ${job.id} (${job.request.name})? It keeps its best schedule so far.`;
    return [button("Cancel", () => cancel("jobs", job.id, question))];
  }

  return job.outcome
    ? [
      button("Report", () => openReport(job)),
      button("Save report", () => save(job, "report", `${job.id}.html`)),
      button("Save schedule", () => save(job, "result", `${job.id}.json`)),
    ]
    : [];
}

/** @param {string} state */
function stateCell(state) {
  return element("td", "", element("span", `key ${state}`, state));
}
