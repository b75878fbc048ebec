// The style sheet's colours, for drawing on canvases.

const rootStyle = getComputedStyle(document.documentElement);

/** Asking the style sheet for each of thousands of shapes would slow every frame. @type {Record<string, string>} */
const knownColours = {};

/** @param {string} name A custom property, without its dashes. */
export function colour(name) {
  return (knownColours[name] ??= rootStyle.getPropertyValue(`--${name}`));
}

export const labelFont = `12px ${rootStyle.fontFamily}`;
