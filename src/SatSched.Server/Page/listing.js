// Tables that are refreshed while the operator uses them.
import { button, byId, element } from "../../SatSched.Report/Page/dom.js";
import { amount } from "../../SatSched.Report/Page/figures.js";

/**
 * Changes only the cells that differ, so that a refresh takes neither a click nor the focus from a button.
 * @param {string} id The table body's. The element `${id}-none` shows when there are no rows.
 * @param {[string, HTMLElement[]][]} rows Each with its key and its cells.
 */
export function refill(id, rows) {
  const body = byId(id);
  const wanted = new Map(rows);
  const kept = new Map([...body.querySelectorAll("tr")].map((row) => [row.dataset.key ?? "", row]));
  kept.forEach((row, key) => wanted.has(key) || row.remove());
  [...wanted].forEach(([key, cells], position) => {
    const row = kept.get(key) ?? element("tr", "", ...cells);
    row.dataset.key = key;
    cells.forEach((cell, at) => cell.isEqualNode(row.cells[at] ?? null) || row.cells[at]?.replaceWith(cell));
    if (body.children[position] !== row) {
      body.insertBefore(row, body.children[position] ?? null);
    }
  });
  byId(`${id}-none`).hidden = rows.length > 0;
}

/** Steps through a long listing. */
export class Pager {
  offset = 0;
  #place = element("span", "note");

  /**
   * @param {string} id Where its buttons go.
   * @param {number} size
   * @param {() => void} refresh
   */
  constructor(id, size, refresh) {
    const step = (/** @type {number} */ by) => () => {
      this.offset = Math.max(0, this.offset + by);
      refresh();
    };

    this.size = size;
    this.back = button("Previous", step(-size));
    this.on = button("Next", step(size));
    this.box = byId(id);
    this.box.append(this.#place, this.back, this.on);
  }

  get query() {
    return `offset=${this.offset}&limit=${this.size}`;
  }

  /** @param {Paged<unknown>} page */
  show({ items, total }) {
    // The listing may have shrunk to less than the offset.
    this.offset = items.length > 0 ? this.offset : 0;
    this.box.hidden = total <= items.length;
    this.#place.textContent = `${amount(this.offset + 1)}–${amount(this.offset + items.length)} of ${amount(total)}`;
    this.back.disabled = this.offset === 0;
    this.on.disabled = this.offset + items.length >= total;
  }
}
