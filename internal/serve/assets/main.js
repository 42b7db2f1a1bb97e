// The page's start: it reads the address, and opens a scenario or offers the presets.

import { addressOf, readAddress, writeAddress, writeSoon } from "./address.js";
import { byId, element, say } from "./dom.js";
import { showLife } from "./life.js";
import { showPins } from "./pins.js";
import { clearAnswer, drawAnswer } from "./results.js";
import { ask, Problem } from "./server.js";
import { buildSidebar, hideIdle, showSidebar } from "./sidebar.js";
import { forget, keepUp, onAnswer } from "./solver.js";
import { onChange, replace, served, state, touched } from "./state.js";

let offers;
let opening; // cancels the last route

onChange(() => {
  if (touched.key) {
    say(byId("fatal"));
  }
  showSidebar();
  showPins();
  keepUp();
  showLife();
  writeSoon();
});

onAnswer(answer => {
  served.toml = answer.toml;
  drawAnswer(answer);
  hideIdle(answer.idle);
  writeAddress();
});

function showChooser() {
  const card = ({ name, title, reforms }) => element("li", {}, element("a", { href: addressOf({ scenario: name }) },
    element("strong", {}, title), element("span", {}, `${name}, with ${reforms} ${reforms === 1 ? "reform" : "reforms"} to start from`)));
  byId("countries").replaceChildren(...offers.filter(offer => offer.country).map(card));
  byId("textbooks").replaceChildren(...offers.filter(offer => !offer.country).map(card));
  document.title = "overlap";
}

function chosenParts() {
  try {
    return readAddress();
  } catch {
    say(byId("fatal"), "the address is damaged after the #, so the page starts afresh");
    return {};
  }
}

async function route(signal) {
  const parts = chosenParts();
  offers ??= await ask("offers", {}, signal);
  const scenario = parts.scenario ?? (offers.length === 1 ? offers[0].name : "");
  const another = scenario !== state.scenario || !served.opening;
  if (another) {
    forget();
    clearAnswer();
    byId("desk").hidden = true;
    served.opening = null;
    served.opening = scenario ? await ask("opening", { state: { scenario } }, signal) : null;
  }
  byId("chooser").hidden = Boolean(scenario);
  byId("desk").hidden = !scenario;
  if (!scenario) {
    showChooser();
    return;
  }
  const chosen = { person: null, ...served.opening.state, ...parts };
  if (another) {
    Object.assign(state, structuredClone(chosen));
    document.title = `${served.opening.title || scenario}: overlap`;
    byId("others").hidden = offers.length === 1;
    buildSidebar();
  }
  replace(chosen);
  writeAddress(true);
}

async function start() {
  opening?.abort();
  opening = new AbortController();
  const { signal } = opening;
  say(byId("fatal"));
  try {
    await route(signal);
  } catch (error) {
    if (error instanceof Problem) {
      say(byId("fatal"), error.message);
    } else if (!signal.aborted) {
      throw error;
    }
  }
}

addEventListener("popstate", start);
start();
