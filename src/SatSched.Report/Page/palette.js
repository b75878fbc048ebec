// The style sheet's colours, for drawing on canvases.

const rootStyle = getComputedStyle(document.documentElement);

/** @param {string} name A custom property, without its dashes. */
export function colour(name) {
  return rootStyle.getPropertyValue(`--${name}`);
}

export const labelFont = `12px ${rootStyle.fontFamily}`;
