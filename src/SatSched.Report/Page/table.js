// The targets as a table that can be searched, filtered and sorted.
import { byId, element, find } from "./dom.js";
import { amount, count } from "./figures.js";
import { outcomeOf, resultOf } from "./wording.js";

/** @import { Picked, Picker } from "./picker.js" */
/** @import { Plan, Target } from "./plan.js" */

const rowsAtOnce = 100;
const alphabet = new Intl.Collator("en", { numeric: true });

/** @type {Record<string, (a: Target, b: Target) => number>} */
const orders = {
  name: (a, b) => alphabet.compare(a.label, b.label),
  priority: (a, b) => b.priority - a.priority,
  outcome: (a, b) => alphabet.compare(outcomeOf(a), outcomeOf(b)) || (b.area?.share ?? 0) - (a.area?.share ?? 0),
};

export class TargetTable {
  #query = find("query", HTMLInputElement);
  #outcome = find("outcome", HTMLSelectElement);
  #mostRows = rowsAtOnce;

  /** @type {Map<Target, HTMLElement>} */
  #rows = new Map();

  /** Each target's id and name as they are searched. @type {Map<Target, string> | undefined} */
  #keys;

  /**
   * @param {Plan} plan
   * @param {Picker} picker
   */
  constructor(plan, picker) {
    this.picker = picker;
    this.sorted = plan.targets;
    this.matches = plan.targets;
    this.#offerOutcomes(plan.targets);

    this.#query.addEventListener("input", () => this.#search());
    this.#query.addEventListener("keydown", ({ key }) => {
      if (key === "Enter" && this.matches[0]) {
        picker.pickTarget(this.matches[0], this);
      }
    });
    this.#outcome.addEventListener("change", () => this.#search());
    byId("more").addEventListener("click", () => {
      this.#mostRows += 2 * rowsAtOnce;
      this.#fill();
    });
    for (const [column, order] of Object.entries(orders)) {
      byId(`by-${column}`).addEventListener("click", () => {
        Object.keys(orders).forEach((other) => byId(`by-${other}`).classList.toggle("sorted", other === column));
        this.sorted = plan.targets.toSorted(order);
        this.#search();
      });
    }

    picker.listen((picked) => this.#show(picked));
    this.#fill();
  }

  /** @param {Target[]} targets */
  #offerOutcomes(targets) {
    const leftOut = targets.filter((target) => target.reason);
    const reasons = [...new Set(leftOut.map(outcomeOf))].sort().map((outcome) =>
      new Option(`${outcome} (${amount(leftOut.filter((target) => outcomeOf(target) === outcome).length)})`, outcome));
    const group = element("optgroup", "", ...reasons);
    group.label = "Left out";
    const partial = targets.filter((target) => target.fate === "partial").length;
    const done = targets.filter((target) => target.isDone).length;
    this.#outcome.append(
      new Option(`captured (${amount(targets.length - leftOut.length - partial - done)})`, "captured"),
      ...(done > 0 ? [new Option(`done earlier (${amount(done)})`, "done earlier")] : []),
      ...(partial > 0 ? [new Option(`covered in part (${amount(partial)})`, "covered in part")] : []),
      new Option(`left out (${amount(leftOut.length)})`, "left out"),
      group,
    );
  }

  #search() {
    this.#keys ??= new Map(this.sorted.map((target) => [target, folded(`${target.id} ${target.label}`)]));
    const query = folded(this.#query.value.trim());
    const words = query.split(/\s+/);
    const wanted = this.#outcome.value;
    const found = this.sorted.filter((target) =>
      words.every((word) => this.#keys?.get(target)?.includes(word))
      && (!wanted || (wanted === "left out" ? target.reason : outcomeOf(target) === wanted)));

    // Whoever types T1 means T1 before T10.
    const exact = found.filter(({ id, label }) =>
      [id, label].some((text) => text.length === query.length && folded(text) === query));
    this.matches = [...new Set([...exact, ...found])];
    this.#mostRows = rowsAtOnce;
    this.#fill();
    byId("targets-scroller").scrollTop = 0;
  }

  /** @param {Target[]} pinned Shown first, whether they match or not. */
  #fill(pinned = []) {
    const shown = new Set([...pinned, ...this.matches.slice(0, this.#mostRows)]);
    this.#rows = new Map([...shown].map((target) => [target, this.#rowOf(target)]));
    byId("targets").replaceChildren(...this.#rows.values());
    byId("matches").textContent = this.matches.length ? count(this.matches.length, "target") : "No target matches";
    byId("more").hidden = this.matches.length <= this.#mostRows;
    this.#markPicked();
  }

  /** @param {Picked} picked */
  #show({ targets, origin }) {
    if (origin === this) {
      this.#markPicked();
    } else {
      this.#fill(targets);
      byId("targets-scroller").scrollTop = 0;
    }
  }

  #markPicked() {
    this.#rows.forEach((row, target) => row.classList.toggle("picked", this.picker.picked.targets.includes(target)));
  }

  /** @param {Target} target */
  #rowOf(target) {
    // The button lets a keyboard reach the row, and its click rises to the row.
    const name = element("td", "name", element("button", "link", target.label));
    name.append(target.label === target.id ? "" : element("small", "note", ` ${target.id}`));
    const row = element(
      "tr",
      "",
      name,
      element("td", "number", amount(target.priority)),
      element("td", "", element("span", `key ${target.fate}`, resultOf(target))),
    );
    row.addEventListener("click", () => this.picker.pickTarget(target, this));
    return row;
  }
}

/**
 * Without case or accents, so that "sao paulo" finds São Paulo.
 * @param {string} text
 */
function folded(text) {
  return text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();
}
