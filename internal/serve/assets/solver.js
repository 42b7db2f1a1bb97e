// Keeping the figures in step with the controls. Whenever they are not, they are dimmed, and the bar says why.

import { byId, say } from "./dom.js";
import { ask, Problem } from "./server.js";
import { question, touched, unsettled } from "./state.js";

let asked = ""; // the latest question, as text
let shown = ""; // the one that the figures answer
let problem = null; // with the latest question
let work = null; // what the server is doing: { controller, step, started }
let sideWork = null; // the same for an errand
let clock;

const listeners = [];

// onAnswer calls a listener with each answer to the state as it stands.
export const onAnswer = listener => listeners.push(listener);

export const isFresh = () => shown === asked && unsettled.size === 0;

const begin = step => ({ controller: new AbortController(), step, started: performance.now() });

// keepUp cancels whatever the state has outdated, and asks for its answer.
export function keepUp() {
  const now = JSON.stringify(question());
  if (now !== asked) {
    asked = now;
    solve();
  }
  showStatus();
}

// forget cancels all work, when another scenario is opened.
export function forget() {
  stop();
  asked = shown = "";
}

function stop() {
  work?.controller.abort();
  sideWork?.controller.abort();
  work = sideWork = problem = null;
}

async function solve() {
  stop();
  say(byId("bar-message"));
  const mine = (work = begin("Solving"));
  const culprit = { ...touched };
  try {
    const answer = await ask("answer", { state: question() }, mine.controller.signal, progressOf(mine));
    shown = asked;
    work = null;
    listeners.forEach(listener => listener(answer));
  } catch (error) {
    if (mine.controller.signal.aborted) {
      return;
    }
    if (!(error instanceof Problem)) {
      shown = "";
      throw error;
    }
    work = null;
    problem = { message: error.message, ...(error.key ? { key: error.key, scope: error.scope } : culprit) };
  }
  showStatus();
}

const progressOf = job => step => {
  job.step = step;
  showStatus();
};

// errand does other work for the state as it stands, such as a search. The next move cancels it.
export async function errand(step, message, task) {
  sideWork?.controller.abort();
  const mine = (sideWork = begin(step));
  say(message);
  showStatus();
  try {
    await task(mine.controller.signal, progressOf(mine));
  } catch (error) {
    if (error instanceof Problem) {
      say(message, error.message);
    } else if (!mine.controller.signal.aborted) {
      throw error;
    }
  } finally {
    if (sideWork === mine) {
      sideWork = null;
    }
    showStatus();
  }
}

function status() {
  const old = shown && !isFresh() ? " The dimmed figures are those of an earlier setting." : "";
  const busy = work ?? sideWork;
  if (unsettled.size > 0) {
    return ["typing", "Waiting for a value."];
  }
  if (busy) {
    return ["solving", `${busy.step}…`];
  }
  if (problem) {
    return ["failed", `No result.${old}`];
  }
  return isFresh() ? ["solved", "Solved."] : ["stopped", `Stopped.${old}`];
}

function showStatus() {
  const [name, text] = status();
  const busy = work ?? sideWork;
  document.body.dataset.status = name;
  byId("results").classList.toggle("stale", !isFresh());
  byId("results").ariaBusy = String(Boolean(work));
  if (byId("status").textContent !== text) {
    byId("status").textContent = text;
  }
  const seconds = busy ? Math.floor((performance.now() - busy.started) / 1000) : 0;
  byId("clock").textContent = seconds > 0 ? `${seconds} s` : "";
  byId("stop").hidden = seconds === 0;
  byId("again").hidden = name !== "stopped";
  document.querySelectorAll("#bar .actions button").forEach(each => (each.disabled = !isFresh() || each.dataset.idle === "true"));
  clearTimeout(clock);
  if (busy) {
    clock = setTimeout(showStatus, 250);
  }
  showProblem();
}

let blamed = []; // the places that show the problem

// showProblem writes it beside its control, and in the bar unless that is in view.
function showProblem() {
  const places = [];
  if (problem) {
    const own = { name: "name-message", announced: "name-message", pins: "pins-message" }[problem.key];
    const place = byId(own ?? `${problem.scope}:${problem.key}:message`);
    if (place && !place.dataset.own) {
      say(place, problem.message);
      if (!blamed.includes(place)) {
        place.scrollIntoView({ block: "nearest" });
      }
      places.push(place);
    }
    if (!place?.offsetParent) {
      say(byId("bar-message"), problem.message);
      places.push(byId("bar-message"));
    }
  }
  blamed.filter(place => !places.includes(place) && !place.dataset.own).forEach(place => say(place));
  blamed = places;
}

byId("stop").onclick = () => {
  stop();
  showStatus();
  byId(isFresh() ? "outcome" : "again").focus({ preventScroll: true });
};

byId("again").onclick = () => {
  solve();
  showStatus();
  byId("outcome").focus({ preventScroll: true });
};
