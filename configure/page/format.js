// @ts-check
// Numbers, names and exports as text.

/** @typedef {import("./api.js").Choice} Choice */
/** @typedef {import("./api.js").State} State */
/** @typedef {import("./api.js").Variable} Variable */

/** @param {string | bigint} integer */
export const grouped = (integer) => BigInt(integer).toLocaleString("en");

/**
 * A count in full up to so many digits, and beyond them as 1.23×10⁴⁵.
 * @param {string} count digits, or a number such as "1.23456e45"
 * @param {number} digits
 */
export function amount(count, digits) {
  const [front, power] = count.split("e");
  if (power === undefined && count.length <= digits) return grouped(count);
  const figures = front.replace(".", "");
  const [mantissa, carry] = Number(`${figures[0]}.${figures.slice(1, 8)}`).toExponential(2).split("e");
  const exponent = Number(power ?? count.length - 1) + Number(carry);
  return `${mantissa}×10${String(exponent).replace(/\d/g, (digit) => "⁰¹²³⁴⁵⁶⁷⁸⁹"[Number(digit)])}`;
}

/** @param {number} probability */
export function percentage(probability) {
  if (probability > 0 && probability < 0.001) return "<0.1%";
  if (probability < 1 && probability > 0.999) return ">99.9%";
  return `${Number((100 * probability).toFixed(1))}%`;
}

/** @param {bigint} difference */
export const signed = (difference) => (difference < 0n ? `−${grouped(-difference)}` : `+${grouped(difference)}`);

/**
 * What a value is called on the page: 0 and 1 read better as no and yes.
 * @param {Variable | undefined} variable
 * @param {string} value
 */
export function label(variable, value) {
  if (variable?.yes !== "1") return value;
  return value === "1" ? "yes" : "no";
}

/**
 * Text as the search compares it: without case or accents.
 * @param {string} text
 */
export const folded = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();

/** @param {Choice[]} choices */
export const toFragment = (choices) => new URLSearchParams(choices.map((c) => [c.variable, c.value])).toString();

/**
 * @param {string} fragment
 * @returns {Choice[]}
 */
export const fromFragment = (fragment) => [...new URLSearchParams(fragment)].map(([variable, value]) => ({ variable, value }));

/** @param {State} state */
export function toJSON(state) {
  /** @param {string} status */
  const named = (status) => Object.fromEntries(state.variables.filter((v) => v.status === status).map((v) => [v.name, v.value]));
  const open = state.variables.filter((v) => v.status === "open").map((v) => [v.name, possible(v)]);
  const { title, count, cheapest, dearest } = state;
  return JSON.stringify({ title, count, cheapest, dearest, chosen: named("chosen"), forced: named("forced"), open: Object.fromEntries(open) }, null, 2) + "\n";
}

/** @param {Variable} variable */
const possible = (variable) => variable.values.filter((v) => v.count !== "0").map((v) => v.value);

/** @param {State} state */
export function toCSV(state) {
  const rows = state.variables.map((v) => [v.name, v.value ?? possible(v).join(" | "), v.status]);
  return "\ufeff" + [["variable", "value", "status"], ...rows].map((row) => row.map(cell).join(",") + "\r\n").join("");
}

/**
 * Quotes a cell, and keeps a spreadsheet from running it as a formula.
 * @param {string} text
 */
function cell(text) {
  const formula = /^\s*[=+\-@]/.test(text) && !/^-?\d+(\.\d+)?$/.test(text);
  return `"${formula ? "'" : ""}${text.replaceAll('"', '""')}"`;
}
