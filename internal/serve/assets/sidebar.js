// The side of the page on which the user works: the reform's starting point and name, and the two panels.

import { byId, option } from "./dom.js";
import { readWhole, typed } from "./field.js";
import { panel } from "./panel.js";
import { ask, Problem } from "./server.js";
import { departFromOriginal, edit, freeName, notify, question, replace, served, state } from "./state.js";

let showReform;
let showAssumptions;
let idle = [];
let assumed; // the assumptions under which the reform's controls were made, or are being fetched
let fetching;

const showName = typed(byId("name"), byId("name-message"), name => edit(() => (state.reform.name = name), "reform", "name"));
const showAnnounced = typed(byId("announced"), byId("name-message"), text => {
  const year = readWhole(text, served.opening.state.reform.announced);
  if (year === state.reform.announced) {
    notify();
    return;
  }
  edit(() => {
    state.reform.announced = year;
    departFromOriginal();
  }, "reform", "announced");
});

byId("start").onchange = byId("restart").onclick = () => {
  const blank = { name: freeName(), announced: served.opening.state.reform.announced, changes: [] };
  replace({ reform: served.opening.starts.find(start => start.name === byId("start").value) ?? blank });
};

byId("skip").onclick = () => byId("outcome").focus();

for (const scope of ["reform", "assumptions"]) {
  byId(`${scope}-tab`).onclick = () => openTab(scope);
}

function openTab(chosen) {
  byId("controls").scrollTop = 0;
  for (const scope of ["reform", "assumptions"]) {
    byId(scope).hidden = scope !== chosen;
    byId(`${scope}-tab`).ariaPressed = String(scope === chosen);
  }
}

// buildSidebar makes the controls of the scenario that has just been opened.
export function buildSidebar() {
  const { title, starts, controls } = served.opening;
  byId("title").textContent = title || state.scenario;
  byId("start").replaceChildren(option("", "The baseline"), ...starts.map(start => option(start.name, start.title)));
  fetching?.abort();
  assumed = "[]";
  idle = controls.filter(spec => spec.needs && spec.reformHeading).map(spec => spec.key);
  showReform = panel(byId("reform-controls"), controls, "reform");
  showAssumptions = panel(byId("assumption-controls"), controls, "assumptions");
  openTab("reform");
}

export function showSidebar() {
  const { reform, assumptions } = state;
  byId("start").value = reform.from ?? "";
  showName(reform.name);
  showAnnounced(reform.announced);
  showReform(idle);
  showAssumptions();
  byId("reform-tab").dataset.count = reform.changes.length || "";
  byId("assumptions-tab").dataset.count = assumptions.length || "";
  if (assumed !== JSON.stringify(assumptions)) {
    assumed = JSON.stringify(assumptions);
    fetchControls();
  }
}

// hideIdle hides the keys of the closure that the rule in force does not read.
export function hideIdle(keys) {
  idle = keys ?? [];
  showReform(idle);
}

// fetchControls makes the reform's controls again, as they start from the baseline's values.
async function fetchControls() {
  fetching?.abort();
  fetching = new AbortController();
  const { signal } = fetching;
  try {
    showReform = panel(byId("reform-controls"), await ask("controls", { state: question() }, signal), "reform");
    notify();
  } catch (error) {
    if (!signal.aborted && !(error instanceof Problem)) { // the solve meets the same problem, and shows it
      throw error;
    }
  }
}
