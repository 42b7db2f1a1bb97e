// The life of one cohort and group, with and without the reform.

import { figure } from "./chart.js";
import { byId, element, option, say } from "./dom.js";
import { ask, Problem } from "./server.js";
import { isFresh } from "./solver.js";
import { edit, question, state } from "./state.js";

let offered = { cohorts: [], groups: [] }; // by the latest answer
let asked = "";
let fetching;

const follow = person => edit(() => (state.person = person));

// nearestOffered returns the person, among those of the latest answer, who is most like one.
function nearestOffered({ born, group }) {
  const { cohorts, groups } = offered;
  return {
    born: cohorts.reduce((best, year) => (Math.abs(year - born) < Math.abs(best - born) ? year : best)),
    group: groups.includes(group) ? group : groups[0],
  };
}

// openLife follows a person, and brings the life into view. Without a year of birth it is that of the long run.
export function openLife(born, group) {
  follow(nearestOffered({ born: born ?? offered.cohorts.at(-1), group }));
  byId("life-title").focus({ preventScroll: true });
  byId("life").scrollIntoView({ block: "start" });
}

byId("born").onchange = byId("group").onchange = () => follow({ born: Number(byId("born").value), group: byId("group").value });
byId("close-life").onclick = () => {
  follow(null);
  byId("follow").focus();
};

export function offerLives({ cohorts, groups }) {
  offered = { cohorts: cohorts ?? [], groups: groups ?? [] };
  byId("born").replaceChildren(...offered.cohorts.map(year => option(year)));
  byId("group").replaceChildren(...offered.groups.map(group => option(group)));
  asked = "";
  showLife();
}

// showLife asks for the life once the rest of the page is solved, and dims it until then.
export async function showLife() {
  byId("life").hidden = !state.person || offered.cohorts.length === 0;
  const shown = byId("life-shown");
  const person = byId("life").hidden ? null : nearestOffered(state.person);
  const body = { state: question(), person };
  if (asked === JSON.stringify(body)) {
    return;
  }
  fetching?.abort();
  asked = "";
  shown.classList.add("stale");
  if (!person || !isFresh()) {
    return;
  }
  asked = JSON.stringify(body);
  byId("born").value = person.born;
  byId("group").value = person.group;
  fetching = new AbortController();
  const { signal } = fetching;
  try {
    const life = await ask("life", body, signal);
    shown.replaceChildren(element("p", { className: "summary" }, life.words),
      element("div", { className: "charts" }, ...life.charts.map(chart => figure(chart, { person }))));
  } catch (error) {
    if (signal.aborted) {
      return;
    }
    if (!(error instanceof Problem)) {
      throw error;
    }
    shown.replaceChildren(element("p", { className: "message" }));
    say(shown.firstChild, error.message);
  }
  shown.classList.remove("stale");
}
