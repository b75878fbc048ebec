// The required targets that are missed, and how the plan differs from the previous one.
import { button, byId, element, find } from "./dom.js";
import { amount, count, sumOf } from "./figures.js";

/** @import { Picker } from "./picker.js" */
/** @import { Plan } from "./plan.js" */

const changesAtOnce = 100;

/**
 * @param {Plan} plan
 * @param {Picker} picker
 */
export function showRequired(plan, picker) {
  const { missedRequired } = plan.data;
  byId("required").hidden = missedRequired.length === 0;
  byId("required-count").textContent = `${count(missedRequired.length, "required target")} missed`;
  byId("required-list").append(...missedRequired.map(({ id, explanation }) =>
    element("p", "", linkTo(plan, picker, id), `: ${explanation}`)));
}

/**
 * @param {Plan} plan
 * @param {Picker} picker
 */
export function showChanges(plan, picker) {
  const { changes, freezeS = 0 } = plan.data;
  byId("replan-keys").hidden = byId("changes-card").hidden = !changes;
  if (!changes) {
    return;
  }

  const choice = find("change-kind", HTMLSelectElement);
  let mostRows = changesAtOnce;
  for (const kind of new Set(changes.map((change) => change.kind))) {
    const own = changes.filter((change) => change.kind === kind);
    choice.append(new Option(`${kind} (${amount(own.length)}): ${gainOf(own)}`, kind));
  }

  byId("changes-note").textContent =
    (changes.length > 0 ? `${count(changes.length, "change")}, ${gainOf(changes)} in all` : "none")
    + (freezeS > 0 ? ` · frozen until ${plan.time(freezeS)}` : "");
  choice.hidden = byId("changes-scroller").hidden = changes.length === 0;
  const fill = () => {
    const wanted = changes.filter(({ kind }) => !choice.value || kind === choice.value);
    byId("changes").replaceChildren(...wanted.slice(0, mostRows).map(rowOf));
    byId("more-changes").hidden = wanted.length <= mostRows;
  };

  choice.addEventListener("change", fill);
  byId("more-changes").addEventListener("click", () => {
    mostRows += 2 * changesAtOnce;
    fill();
  });
  fill();

  /** @param {ChangeData} change */
  function rowOf(change) {
    const { kind, id, before, cause = "" } = change;
    const after = plan.observations[change.observation ?? -1];
    const link = after
      && button(`${plan.satelliteOf(after)}, ${plan.time(after.startS)}`, () => picker.pickObservation(after), "link");
    return element(
      "tr",
      "",
      element("td", "", element("span", `key ${kind === "dropped" ? "dropped" : "changed"}`, kind)),
      element("td", "name", linkTo(plan, picker, id)),
      element("td", "name", before ? `${before.satelliteId}, ${plan.time(before.startS)}` : "–"),
      element("td", "name", link ?? "–"),
      element("td", "number", gainOf([change])),
      element("td", "", cause.replace("-", " ")),
    );
  }
}

/**
 * A target's name, which picks it. One that is withdrawn has only its id.
 * @param {Plan} plan
 * @param {Picker} picker
 * @param {string} id
 */
export function linkTo(plan, picker, id) {
  const target = plan.targetsById.get(id);
  return target ? button(target.label, () => picker.pickTarget(target), "link") : id;
}

/** @param {ChangeData[]} changes */
function gainOf(changes) {
  const gain = Math.round(100 * sumOf(changes.map((change) => change.gain))) / 100;
  return `${gain > 0 ? "+" : gain < 0 ? "−" : ""}${amount(Math.abs(gain))}`;
}
