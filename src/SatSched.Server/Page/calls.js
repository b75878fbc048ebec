// Calls to the node's API, with the token if the operator has given one.

/** The token lasts as long as the tab. In a cookie, other sites' requests would carry it too. */
const tokenKey = "satsched-token";

export class Refusal extends Error {
  /**
   * @param {number} status 0 if the node did not answer.
   * @param {string} detail
   */
  constructor(status, detail) {
    super(detail);
    this.status = status;
  }
}

/** @param {string} token */
export function keepToken(token) {
  sessionStorage.setItem(tokenKey, token);
}

export function hasToken() {
  return sessionStorage.getItem(tokenKey) !== null;
}

export function forgetToken() {
  sessionStorage.removeItem(tokenKey);
}

/** @param {string} path Relative, so that the page works under a proxy's prefix. */
export async function call(path, method = "GET") {
  /** @type {Record<string, string>} */
  const headers = hasToken() ? { Authorization: `Bearer ${sessionStorage.getItem(tokenKey)}` } : {};
  const response = await fetch(path, { method, headers }).catch(() => {
    throw new Refusal(0, "the node does not answer");
  });
  if (!response.ok) {
    /** @type {{detail?: string}} */
    const problem = await response.json().catch(() => ({}));
    throw new Refusal(response.status, problem.detail ?? `the answer was ${response.status}`);
  }

  return response;
}

/**
 * @template T
 * @param {string} path
 * @returns {Promise<T>}
 */
export async function read(path) {
  return (await call(path)).json();
}
