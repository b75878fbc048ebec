import { byId, find, tile } from "../../SatSched.Report/Page/dom.js";
import { amount, count, percent, utc } from "../../SatSched.Report/Page/figures.js";
import { Refusal, forgetToken, hasToken, keepToken, read } from "./calls.js";
import { Pager, refill } from "./listing.js";
import { batchCells, jobCells, memberCells } from "./rows.js";
import { readSweeps } from "./sweeps.js";

const refreshMs = 1000;
const mostRunning = 100;
const rights = { read: "only read", submit: "submit", admin: "administer" };
const jobPager = new Pager("jobs-pager", 20, refresh);
const batchPager = new Pager("batches-pager", 5, refresh);
const filter = find("filter", HTMLSelectElement);
const batchOption = find("batch-option", HTMLOptionElement);

/** Counts the refreshes, so that an answer which a later one has overtaken is dropped. */
let latest = 0;

async function refresh() {
  const turn = ++latest;
  const answers = await Promise.allSettled([readMembers(), readWork()]);
  if (turn !== latest) {
    return;
  }

  /** @type {Error | undefined} */
  const fault = answers.find((answer) => answer.status === "rejected")?.reason;
  if (fault instanceof Refusal && fault.status === 401) {
    askForToken();
    return;
  }

  // The members are known without a coordinator, and that is when they matter most.
  answers.forEach((answer) => answer.status === "fulfilled" && answer.value());
  showOnly("overview");
  byId("trouble").hidden = !fault;
  if (fault) {
    byId("trouble").textContent = `Not up to date: ${fault.message}. Trying again.`;
  } else {
    byId("updated").textContent = `updated ${utc(new Date())} UTC`;
  }

  setTimeout(() => turn === latest && refresh(), document.hidden ? 10 * refreshMs : refreshMs);
}

/** @returns {Promise<() => void>} What shows the answer. */
async function readMembers() {
  /** @type {Cluster} */
  const cluster = await read("v1/cluster");
  const { members } = cluster;
  const threads = members.reduce((sum, member) => sum + member.threads, 0);
  const busy = members.reduce((sum, member) => sum + member.threads * (member.load ?? 0), 0);
  const unreachable = members.filter((member) => !member.reachable).length;
  return () => {
    document.title = byId("title").textContent = `SatSched node ${cluster.self}`;
    byId("member-tiles").replaceChildren(
      tile("Members", amount(members.length), unreachable > 0 ? `${unreachable} unreachable` : "all reachable"),
      tile("Load", percent(threads > 0 ? busy / threads : 0), `of ${count(threads, "search thread")}`),
    );
    byId("store-fault").hidden = !cluster.storeFault;
    byId("store-fault").textContent = `The store does not work: ${cluster.storeFault}`;
    refill("members", members.map((member) => [member.address, memberCells(member, cluster)]));
  };
}

/** @returns {Promise<() => void>} What shows the answers. */
async function readWork() {
  const path = batchOption.selected
    ? `v1/batches/${encodeURIComponent(batchOption.value)}/results?`
    : `v1/jobs?${filter.value && `state=${filter.value}&`}`;

  /** @type {[Paged<Job>, Paged<Job>, Paged<Job>, Paged<Batch>, Caller]} */
  const [running, queued, jobs, batches, caller] = await Promise.all([
    read(`v1/jobs?state=running&limit=${mostRunning}`),
    read("v1/jobs?state=queued&limit=1"),
    read(path + jobPager.query),
    read(`v1/batches?${batchPager.query}`),
    read("v1/caller"),
  ]);
  await readSweeps([...running.items, ...jobs.items]);
  return () => {
    byId("caller").textContent = caller.name ? `${caller.name}, who may ${rights[caller.role]}` : "";
    byId("job-tiles").replaceChildren(
      tile("Running jobs", amount(running.total), "being searched now"),
      tile("Queued jobs", amount(queued.total), "waiting for a turn"),
    );

    // A long queue would push the running jobs, which are older, off the first page.
    const pinned = filter.value === "" && jobPager.offset === 0 ? running.items : [];
    refill("jobs", [...pinned, ...jobs.items].map((job) => [job.id, jobCells(job, caller)]));
    refill("batches", batches.items.map((batch) => [batch.id, batchCells(batch, caller, showJobsOf)]));
    jobPager.show(jobs);
    batchPager.show(batches);
  };
}

/** @param {Batch} batch */
function showJobsOf({ id }) {
  Object.assign(batchOption, { value: id, text: `of batch ${id}`, hidden: false, selected: true });
  refilter();
}

function refilter() {
  jobPager.offset = 0;
  refresh();
}

function askForToken() {
  byId("wrong-token").hidden = !hasToken();
  forgetToken();
  showOnly("sign-in");
  byId("token").focus();
}

/** @param {"overview" | "sign-in"} part */
function showOnly(part) {
  byId("overview").hidden = part !== "overview";
  byId("sign-in").hidden = part !== "sign-in";
  byId("sign-out").hidden = !hasToken();
}

filter.addEventListener("change", refilter);
byId("sign-in").addEventListener("submit", (event) => {
  event.preventDefault();
  const field = find("token", HTMLInputElement);
  keepToken(field.value.trim());
  field.value = "";
  refresh();
});
byId("sign-out").addEventListener("click", () => {
  forgetToken();
  location.reload();
});

// The page is told whether a token is needed, so that it does not begin by being refused.
if (byId("data").textContent === "true" && !hasToken()) {
  askForToken();
} else {
  refresh();
}
