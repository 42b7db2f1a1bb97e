// Drawing an answer: the opening sentences, who gains, the finances, and then the economy.

import { figure } from "./chart.js";
import { button, byId, element, reportMarkup } from "./dom.js";
import { offerLives, openLife } from "./life.js";
import { state } from "./state.js";

const paragraphs = (texts, className) => (texts ?? []).map(text => element("p", { className }, text));

function tile({ name, label, value, baseline }) {
  const [what, unit] = label.split(/, (?=[^,]*$)/);
  return element("div", { className: "tile", "data-name": name },
    element("dt", {}, what), element("dd", {}, element("b", {}, value), " ", element("span", { className: "unit" }, unit)),
    baseline && element("dd", { className: "was" }, `Baseline ${baseline}`));
}

const charts = (list, optionsOf = () => ({})) => list && element("div", { className: "charts" }, ...list.map(chart => figure(chart, optionsOf(chart))));

// section is one that the browser lays out only when it is in view. It has its predecessor's height until then, so that the page does not jump.
function section({ title, charts: list, tables }) {
  const made = element("section", { className: "lower", "data-title": title }, element("h2", {}, title), charts(list), reportMarkup(tables));
  const old = [...document.querySelectorAll(".lower")].find(each => each.dataset.title === title);
  if (old) {
    made.style.containIntrinsicHeight = `auto ${old.offsetHeight}px`;
  }
  return (list || tables) && made;
}

// A line of welfare is a group by year of birth, and a bar is a group in the long run.
const opensLife = chart => ({ open: (stop, series) => (chart.figures.rows ? openLife(undefined, stop) : openLife(Number(stop), series)) });

function whoGains(answer) {
  const middleAged = state.reform.announced - 50;
  const grid = charts(answer.whoGains.charts, opensLife);
  grid.append(element("div", {}, ...paragraphs(answer.caveats, "caveat")));
  return element("section", { id: "who-gains" }, element("h2", {}, answer.whoGains.title),
    element("p", { className: "note" }, "Click a year of birth and a group to see that life before and after, or ",
      button("choose one from a list", () => openLife(state.person?.born ?? middleAged, state.person?.group), { id: "follow", className: "link" }), "."),
    grid);
}

function comparison(answer) {
  const titles = answer.titles.flatMap(({ name, title }) => [element("dt", {}, name), element("dd", {}, title)]);
  const { title, charts: list, tables } = answer.compared;
  return element("section", { id: "compared" }, element("h2", {}, title), element("dl", { className: "titles" }, ...titles),
    element("div", { className: "abreast" }, ...list.map(chart => figure(chart)), reportMarkup(tables)));
}

export function drawAnswer(answer) {
  const lower = answer.others.map(section);
  const hint = !answer.reform && element("p", { className: "hint" }, "This is the baseline. Move a slider, or choose a reform to start from.");
  byId("before-life").replaceChildren(...[
    hint,
    answer.assumed && element("p", { id: "assumed", className: "hint" }, `The baseline is not as stated. ${answer.assumed}.`),
    element("dl", { className: "tiles" }, ...answer.tiles.map(tile)),
    element("p", { id: "opening", className: "summary" }, answer.opening),
    ...paragraphs(answer.warnings?.map(text => `Warning: ${text}`), "warning"),
    answer.compared.title && comparison(answer),
    answer.reform && whoGains(answer),
  ].filter(Boolean));
  byId("after-life").replaceChildren(...[
    ...paragraphs(answer.reform ? [] : answer.caveats, "caveat"),
    ...paragraphs(answer.words, "words"),
    reportMarkup(answer.whoGains.tables),
    ...lower,
    answer.toml && element("section", {}, element("h2", {}, "The reform as a file"), element("pre", { id: "toml" }, answer.toml)),
    element("footer", {}, `${answer.accuracy} The same figures come from `, element("code", { id: "command" }, answer.command)),
  ].filter(Boolean));
  byId("results").dataset.solving = answer.seconds;
  offerLives(answer);
}

export function clearAnswer() {
  byId("before-life").replaceChildren(element("p", { className: "summary" }, "The results will be here. You can work on the reform while the baseline is solved."));
  byId("after-life").replaceChildren();
  offerLives({});
}
