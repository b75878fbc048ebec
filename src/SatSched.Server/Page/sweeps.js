// The settings that each batch sweeps, which tell its jobs apart.
import { read } from "./calls.js";

/**
 * By batch. A batch's jobs never change, so each is asked for once.
 * @type {Map<string, string[]>}
 */
const variedSettings = new Map();

/** @param {Job[]} jobs */
export async function readSweeps(jobs) {
  const unknown = new Set(jobs.flatMap(({ batch }) => (batch && !variedSettings.has(batch) ? [batch] : [])));

  // One that fails, as when its batch has just been deleted, is left for the next refresh.
  await Promise.allSettled([...unknown].map(async (id) => {
    /** @type {{varied: string[]}} */
    const { varied } = await read(`v1/batches/${encodeURIComponent(id)}/settings`);
    variedSettings.set(id, varied);
  }));
}

/**
 * Such as "iaco-tm, rho 0.3, seed 2".
 * @param {Job} job
 */
export function searchOf({ batch, request: { options }, ignored }) {
  /** @type {Record<string, unknown>} */
  const values = { ...options, ...options.colony, ...options.hybrid };
  const swept = (variedSettings.get(batch ?? "") ?? []).map((name) => {
    const value = values[name];
    const text = typeof value === "boolean" ? (value ? "on" : "off") : String(value ?? "default");
    const flag = name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
    return `${flag} ${text}${ignored?.includes(name) ? " (ignored)" : ""}`;
  });
  return [options.algorithm, ...swept, `seed ${options.seed}`].join(", ");
}
