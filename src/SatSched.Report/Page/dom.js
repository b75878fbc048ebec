// Builds the pages' elements. Strings become text nodes, so users' names are never read as markup.

/** @typedef {Node | string} Content */

/**
 * @template {HTMLElement} T
 * @param {string} id
 * @param {new () => T} type
 */
export function find(id, type) {
  const found = document.getElementById(id);
  if (!(found instanceof type)) {
    throw new Error(`the page has no ${type.name} #${id}`);
  }

  return found;
}

/** @param {string} id */
export function byId(id) {
  return find(id, HTMLElement);
}

/**
 * @template {keyof HTMLElementTagNameMap} K
 * @param {K} tag
 * @param {string} className
 * @param {Content[]} content
 */
export function element(tag, className, ...content) {
  const made = document.createElement(tag);
  if (className) {
    made.className = className;
  }

  made.append(...content);
  return made;
}

/**
 * @param {string} label
 * @param {() => void} act
 */
export function button(label, act, className = "") {
  const made = element("button", className, label);
  made.addEventListener("click", act);
  return made;
}

/**
 * @param {number} share From 0 to 1.
 * @param {string} label
 */
export function meter(share, label) {
  const fill = element("span", "");
  fill.style.width = `${Math.min(100, 100 * share)}%`;
  return element("span", "meter", element("span", "track", fill), label);
}

/**
 * A headline figure.
 * @param {string} label
 * @param {string} figure
 * @param {string} note
 */
export function tile(label, figure, note) {
  return element("div", "tile", element("h2", "", label), element("strong", "", figure), element("p", "note", note));
}
