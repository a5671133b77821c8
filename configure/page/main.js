// @ts-check
// The page's state and what changes it. The choices live in the address, after "#".

import * as api from "./api.js";
import { amount, folded, fromFragment, grouped, label, toCSV, toFragment, toJSON } from "./format.js";
import { button, element, keyOf, legend, name, reason, row, valueButton } from "./view.js";

/** @typedef {import("./api.js").Choice} Choice */
/** @typedef {import("./api.js").Conflict} Conflict */
/** @typedef {import("./api.js").Variable} Variable */

// How many variables, values of one variable, and choices are shown before the user asks for more.
const batch = 100;

/** @type {import("./api.js").State} */
let state = { title: "", count: "0", goals: [], choices: [], variables: [] };
/** @type {Map<string, Variable>} */
let byName = new Map();
/** @type {string[]} what the search looks through, by variable */
let haystacks = [];
/** @type {Choice[][]} */
const past = [];
/** @type {Conflict | undefined} the explanation that is open */
let explained;
/** @type {Set<string>} the variables that show all their values */
const unfolded = new Set();
let filter = "all";
let shown = batch;

/** @param {string} id */
const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));
const search = /** @type {HTMLInputElement} */ (byId("search"));
const filters = [...byId("filters").querySelectorAll("button")];

let queue = Promise.resolve();
let waiting = 0;

/**
 * Runs actions one after another, so that quick clicks build on each other.
 * @param {() => void | Promise<void>} action
 */
function act(action) {
  waiting++;
  document.body.setAttribute("aria-busy", "true");
  queue = queue.then(action).catch((error) => notify(element("p", "", error.message))).then(() => {
    if (--waiting === 0) document.body.setAttribute("aria-busy", "false");
  });
}

/** @param {...HTMLElement} content */
function notify(...content) {
  const notice = element("div", "notice", ...content, button("dismiss", "", () => notice.remove(), "Dismiss"));
  byId("notices").append(notice);
  notice.scrollIntoView({ block: "nearest" });
}

/**
 * Shows the state of some choices. A link may be stale or edited, so a choice
 * that the server refuses is left out, with the reason.
 * @param {Choice[]} choices
 */
async function load(choices) {
  /** @type {api.Refusal[]} */
  const refusals = [];
  for (;;) {
    try {
      state = await api.state(choices);
      break;
    } catch (error) {
      if (!(error instanceof api.Refusal) || !error.culprit) throw error;
      const { variable } = error.culprit;
      const last = choices.findLastIndex((choice) => choice.variable === variable);
      choices = refusals.push(error) < batch ? choices.filter((_, i) => i !== last) : [];
    }
  }
  byName = new Map(state.variables.map((variable) => [variable.name, variable]));
  explained = undefined;
  const fragment = toFragment(state.choices);
  history.replaceState(null, "", fragment ? `#${fragment}` : location.pathname + location.search);
  render();
  byId("notices").replaceChildren();
  if (state.count === "0") notify(element("p", "", "This model has no solution: its rules contradict each other."));
  for (const { conflict, message } of refusals) {
    const text = conflict ? reason(byName, conflict) : element("p", "", message);
    text.prepend("A choice was left out: ");
    notify(text, ...(conflict ? insistButtons(conflict) : []));
  }
}

/** @param {Choice[]} choices */
async function change(choices) {
  const before = state.choices;
  await load(choices);
  past.push(before);
  renderHeader();
}

/** @param {Choice[]} dropped */
function without(dropped) {
  const names = new Set(dropped.map((choice) => choice.variable));
  return state.choices.filter((choice) => !names.has(choice.variable));
}

async function undo() {
  // A page that was opened from a link has no past, but its choices have an order.
  await load(past.at(-1) ?? state.choices.slice(0, -1));
  past.pop();
  renderHeader();
}

/** @param {Choice} wanted */
async function pick(wanted) {
  const variable = byName.get(wanted.variable);
  if (variable?.status === "chosen" && variable.value === wanted.value) return change(without([wanted]));
  if (variable?.values.find((value) => value.value === wanted.value)?.count !== "0") return change([...without([wanted]), wanted]);
  explained = explained && keyOf(explained.wanted) === keyOf(wanted) ? undefined : await api.why(state.choices, wanted);
  render();
  document.querySelector(".variable .notice")?.scrollIntoView({ block: "nearest" });
}

/** @param {Conflict} conflict */
function insistButtons({ wanted, because }) {
  const insist = async () => {
    const now = await api.why(state.choices, wanted);
    await change([...without([wanted, ...(now?.give_up ?? [])]), wanted]);
    focusOn(keyOf(wanted));
  };
  return because.length === 0 ? [] : [button("insist", "primary", () => act(insist), "Have it anyway")];
}

/** @param {string} goal */
async function finish(goal) {
  const assignment = await api.complete(state.choices, goal);
  await change([...state.choices, ...assignment.filter((_, v) => state.variables[v].status === "open")]);
}

/** @param {string | undefined} key */
function focusOn(key) {
  const target = [...document.querySelectorAll("button")].find((made) => made.dataset.key === key);
  if (key !== undefined) target?.focus({ preventScroll: true });
}

function render() {
  const focused = /** @type {HTMLElement | null} */ (document.activeElement);
  const place = [...byId("variables").children].findIndex((made) => made.contains(focused));
  renderHeader();
  renderVariables();
  renderPanel();
  if (!focused || focused.isConnected) return;
  focusOn(focused.dataset.key);
  if (document.activeElement === document.body) {
    // What had the focus is gone, as when a filter hides the variable just chosen.
    const rows = byId("variables").children;
    (stopOf(rows[Math.min(place, rows.length - 1)]) ?? byId("undo")).focus({ preventScroll: true });
  }
}

function renderHeader() {
  document.title = byId("title").textContent = state.title || "Configurator";
  byId("count").textContent = amount(state.count, 15);
  byId("count").title = state.count;
  const { cheapest, dearest } = state;
  byId("price-figure").hidden = cheapest === undefined;
  if (cheapest !== undefined && dearest !== undefined) {
    byId("price").textContent = grouped(cheapest) + (cheapest === dearest ? "" : ` – ${grouped(dearest)}`);
  }
  byId("undo").toggleAttribute("disabled", past.length + state.choices.length === 0);
  byId("reset").toggleAttribute("disabled", state.choices.length === 0);
  const decided = state.variables.filter((variable) => variable.status !== "open").length;
  byId("progress").setAttribute("value", String(decided / Math.max(state.variables.length, 1)));
}

/**
 * @param {Variable} variable
 * @param {string | undefined} wanted a status, or "all"
 */
const passes = (variable, wanted) => wanted === "all" || variable.status === wanted;

function renderVariables() {
  if (haystacks.length !== state.variables.length) {
    haystacks = state.variables.map((v) => folded([v.name, ...(v.yes ? [] : v.values.map((value) => value.value))].join("\n")));
    byId("variables").classList.toggle("long-names", state.variables.some((v) => v.name.length > 18));
  }
  const words = folded(search.value).split(/\s+/).filter(Boolean);
  const found = state.variables.filter((_, v) => words.every((word) => haystacks[v].includes(word)));
  const exact = found.findIndex((variable) => words.length > 0 && folded(variable.name) === words.join(" "));
  if (exact > 0) found.unshift(...found.splice(exact, 1));
  for (const made of filters) {
    made.setAttribute("aria-pressed", String(made.dataset.filter === filter));
    made.children[0].textContent = String(found.filter((variable) => passes(variable, made.dataset.filter)).length);
  }
  const listed = found.filter((variable) => passes(variable, filter));
  const rows = listed.slice(0, shown).map((variable) => renderVariable(variable, words));
  byId("variables").replaceChildren(...(rows.length > 0 ? rows : [element("p", "hint", "No variable matches.")]));
  byId("more").hidden = listed.length <= shown;
  byId("more").textContent = `Show more (${listed.length - shown} left)`;
}

/**
 * @param {Variable} variable
 * @param {string[]} words of the search
 */
function renderVariable(variable, words) {
  const all = unfolded.has(variable.name);
  const values = variable.values.filter(({ value }, i) => all || i < batch || value === variable.value || words.includes(folded(value)));
  const buttons = values.map((value) => {
    const choice = { variable: variable.name, value: value.value };
    const made = valueButton(state, variable, value, () => act(() => pick(choice)));
    if (value.count === "0") made.addEventListener("pointerenter", () => hint(made, choice), { once: true });
    if (explained && keyOf(explained.wanted) === keyOf(choice)) made.setAttribute("aria-expanded", "true");
    return made;
  });
  if (values.length < variable.values.length) {
    const unfold = () => (unfolded.add(variable.name), render());
    buttons.push(button("", "value", unfold, `${variable.values.length - values.length} more`));
  }
  const made = row(variable, buttons);
  if (explained?.wanted.variable === variable.name) {
    const notice = element("div", "notice", reason(byName, explained), ...insistButtons(explained));
    notice.setAttribute("role", "alert");
    made.append(notice);
  }
  return made;
}

/**
 * Gives an impossible value its reason as a tooltip.
 * @param {HTMLElement} made
 * @param {Choice} wanted
 */
async function hint(made, wanted) {
  const conflict = await api.why(state.choices, wanted).catch(() => undefined); // a click will report the failure
  if (conflict) made.title = reason(byName, conflict).textContent ?? "";
}

function renderPanel() {
  const items = state.choices.slice(-batch).map((choice) => {
    const remove = button(`remove ${keyOf(choice)}`, "", () => act(() => change(without([choice]))), "×");
    remove.setAttribute("aria-label", `Take back ${choice.variable}`);
    return element("li", "", name(choice.variable), element("b", "", name(label(byName.get(choice.variable), choice.value))), remove);
  });
  if (state.choices.length > batch) items.unshift(element("li", "hint", `${state.choices.length - batch} earlier ones, and:`));
  byId("choices").replaceChildren(...items);
  byId("no-choices").hidden = items.length > 0;
  const done = state.count === "0" || state.count === "1";
  byId("goals").replaceChildren(...state.goals.map((goal) => {
    const made = button(goal, "", () => act(() => finish(goal)), goal[0].toUpperCase() + goal.slice(1));
    made.disabled = done;
    return made;
  }));
  byId("legend").textContent = legend(state);
}

/**
 * @param {string} extension
 * @param {string} text
 */
function download(extension, text) {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([text]));
  link.download = `configuration.${extension}`;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

async function copyLink() {
  try {
    await navigator.clipboard.writeText(location.href);
  } catch {
    throw new Error("The browser does not let this page copy. The link is in the address bar.");
  }
  byId("copy").textContent = "Copied";
  setTimeout(() => (byId("copy").textContent = "Copy link"), 1500);
}

/**
 * The value of a row that the Tab key stops at.
 * @param {Element | null | undefined} made
 * @returns {HTMLElement | null | undefined}
 */
const stopOf = (made) => made?.querySelector('.value[tabindex="0"]');

/**
 * Where a key leads from an element.
 * @param {Element} from
 * @param {string} key
 * @returns {Element | null | undefined}
 */
function destination(from, key) {
  if (from === search) return key === "ArrowDown" || key === "Enter" ? stopOf(byId("variables").firstElementChild) : null;
  if (key === "/") return search;
  const here = from.closest(".variable");
  if (key === "ArrowUp" && here) return stopOf(here.previousElementSibling) ?? search;
  if (key === "ArrowDown" && here) return stopOf(here.nextElementSibling) ?? byId("more");
  if (!from.matches(".value")) return null;
  const values = from.parentElement;
  return { ArrowLeft: from.previousElementSibling, ArrowRight: from.nextElementSibling, Home: values?.firstElementChild, End: values?.lastElementChild }[key];
}

document.addEventListener("keydown", (event) => {
  const from = /** @type {Element} */ (event.target);
  if (event.ctrlKey || event.metaKey || event.altKey) {
    if (event.key !== "z" || event.altKey || (from === search && search.value !== "")) return;
    act(undo);
  } else if (event.key === "Escape" && explained) {
    explained = undefined;
    render();
  } else {
    const to = destination(from, event.key);
    if (!(to instanceof HTMLElement)) return;
    to.focus();
  }
  event.preventDefault();
});

/** @param {number} rows */
function list(rows) {
  shown = rows;
  renderVariables();
}

search.addEventListener("input", () => list(batch));
for (const made of filters) made.addEventListener("click", () => ((filter = made.dataset.filter ?? "all"), list(batch)));
byId("more").addEventListener("click", () => {
  list(shown + batch);
  stopOf(byId("variables").children[shown - batch])?.focus();
});
byId("undo").addEventListener("click", () => act(undo));
byId("reset").addEventListener("click", () => act(() => change([])));
byId("copy").addEventListener("click", () => act(copyLink));
byId("export-json").addEventListener("click", () => act(() => download("json", toJSON(state))));
byId("export-csv").addEventListener("click", () => act(() => download("csv", toCSV(state))));

const linked = () => fromFragment(location.hash.slice(1));
window.addEventListener("hashchange", () => {
  const choices = linked();
  act(() => change(choices));
});
act(() => load(linked()));
