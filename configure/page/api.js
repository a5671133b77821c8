// @ts-check
// The server's JSON API. The server keeps nothing, so each call sends all choices.

/** @typedef {{variable: string, value: string}} Choice */
/** @typedef {{value: string, count: string, probability?: number, cheapest?: string, never?: boolean, ruled_out_by?: string}} Value */
/** @typedef {{name: string, status: "open" | "chosen" | "forced", value?: string, yes?: string, values: Value[]}} Variable */
/** @typedef {{title: string, count: string, cheapest?: string, dearest?: string, goals: string[], choices: Choice[], variables: Variable[]}} State */
/** @typedef {{wanted: Choice, because: Choice[], give_up: Choice[]}} Conflict */

/** An answer other than 200. */
export class Refusal extends Error {
  /** @param {{error: string, unknown?: Choice, conflict?: Conflict}} body */
  constructor(body) {
    super(body.error);
    this.conflict = body.conflict;
    /** The choice to blame, if there is one. */
    this.culprit = body.unknown ?? body.conflict?.wanted;
  }
}

/**
 * @param {string} name
 * @param {object} request
 * @returns {Promise<any>}
 */
async function call(name, request) {
  const options = { method: "POST", headers: { "Content-Type": "application/json" }, body: JSON.stringify(request) };
  const response = await fetch(`api/${name}`, options).catch(() => {
    throw new Error("The server does not answer. Is it still running?");
  });
  const body = await response.json();
  if (!response.ok) throw new Refusal(body);
  return body;
}

/**
 * @param {Choice[]} choices
 * @returns {Promise<State>}
 */
export const state = (choices) => call("state", { choices, round: true });

/**
 * @param {Choice[]} choices
 * @param {Choice} wanted
 * @returns {Promise<Conflict | undefined>}
 */
export const why = async (choices, wanted) => (await call("why", { choices, wanted })).conflict;

/**
 * @param {Choice[]} choices
 * @param {string} goal
 * @returns {Promise<Choice[]>} a value for each variable, in their order
 */
export async function complete(choices, goal) {
  const seed = Math.floor(Math.random() * 2 ** 32);
  return (await call("complete", { choices, goal, seed })).assignment;
}
