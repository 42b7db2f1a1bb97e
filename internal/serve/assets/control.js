// The control of one key: a slider, a list of choices, or its value written as in a scenario.

import { button, element, option } from "./dom.js";
import { typed } from "./field.js";
import { slider } from "./slider.js";
import { solveForm } from "./solve_for.js";
import { isFresh } from "./solver.js";
import { changeOf, served, setChange, unsettled } from "./state.js";
import { timing } from "./timing.js";

const unquoted = text => text.replace(/^"([^"\\]*)"$/, "$1");
const abridged = text => (text.length > 70 ? text.slice(0, 70) + "…" : text);

function example(spec) {
  const year = served.opening.state.reform.announced;
  return spec.phased ? `A number, or { ${year} = …, ${year + 10} = … }` : "";
}

function choice(spec, id, message, choose) {
  const stated = unquoted(spec.stated);
  const words = spec.choices.includes(stated) ? spec.choices : [stated, ...spec.choices];
  const select = element("select", { id, "aria-describedby": message.id }, ...words.map(word => option(word, word.replaceAll("_", " "))));
  select.onchange = () => choose(select.value === stated ? undefined : { text: select.value });
  return {
    beside: [select],
    below: [],
    baseline: `Baseline: ${stated.replaceAll("_", " ") || "not given"}`,
    show: change => (select.value = change ? unquoted(change.text) : stated),
  };
}

function written(spec, id, message, write) {
  const field = element("textarea", { id, rows: 1, spellcheck: false, placeholder: example(spec), "aria-describedby": message.id });
  const showField = typed(field, message, text => write(text ? { text: text.replace(/\s+/g, " ") } : undefined));
  const stated = spec.fitted ? "fitted in calibration" : abridged(spec.stated.replace(/\\n|\s+/g, " ")) || "not given";
  const copy = button("Edit", () => {
    field.value ||= spec.stated.replace(/\\n\s*/g, " ");
    field.focus();
    field.dispatchEvent(new Event("input"));
  }, { className: "link", "aria-label": `Edit the baseline's ${spec.label}` });
  return { beside: [spec.stated.length > 20 && copy].filter(Boolean), below: [field], baseline: `Baseline: ${stated}`, show: change => showField(change?.text ?? "") };
}

// kindFor returns the kind of control that can show a change.
function kindFor(spec, change, writing) {
  if (spec.kind === "slider" && (change ? change.text === undefined : !writing)) {
    return slider;
  }
  if (spec.kind === "choice" && (!change || spec.choices.includes(unquoted(change.text ?? "")))) {
    return choice;
  }
  return written;
}

// control returns a key's element, and a function that brings it into line with the state.
export function control(spec, scope) {
  const id = `${scope}:${spec.key}`;
  const current = () => changeOf(scope, spec.key);
  const message = element("p", { id: `${id}:message`, className: "message", role: "alert", hidden: true });
  const when = scope === "reform" && spec.dated ? timing(spec, message, () => set(valueOf(current()))) : null;
  const valueOf = change => change && JSON.parse(JSON.stringify({ to: change.to, by: change.by, text: change.text }));
  const timed = value => value && { ...value, ...when?.of("text" in value) };
  const set = value => {
    whole.querySelectorAll("input, textarea").forEach(field => unsettled.delete(field));
    setChange(scope, spec.key, timed(value));
  };

  let writing = false; // the user has asked for a field in place of the slider
  const writeOut = button("Write it out, by year or by sex", () => {
    const line = isFresh() && scope === "reform" && served.toml.split("\n").find(each => each.startsWith(`${spec.key} = `));
    writing = true;
    when?.reset();
    set(line ? { text: line.slice(`${spec.key} = `.length) } : undefined);
    document.getElementById(id).focus();
  }, { className: "link" });
  const about = element("p", { className: "about", hidden: spec.label !== spec.key }, spec.label !== spec.key && element("code", {}, spec.key), ` ${spec.doc}`,
    spec.needs && ` It counts only where ${spec.needs}.`, " ", spec.slider && spec.phased && writeOut);
  const explain = button("?", () => (explain.ariaExpanded = String(!(about.hidden = !about.hidden))),
    { className: "explain", "aria-label": `About ${spec.label}`, "aria-expanded": !about.hidden });
  const reset = button("Reset", () => {
    reset.focus();
    when?.reset();
    set(undefined);
    document.getElementById(id).focus();
  }, { className: "link reset", "aria-label": `Reset ${spec.label}` });
  const solve = scope === "reform" && spec.slider && solveForm(spec, () => ({ key: spec.key, ...timed(input.position()) }));
  const baseline = element("span", { className: "baseline" });
  const top = element("div", { className: "top" });
  const middle = element("div");
  const whole = element("div", { className: "control", "data-key": spec.key }, top, middle, when?.element,
    element("div", { className: "foot" }, baseline, reset, solve?.opener), solve?.element, message, about);

  let kind;
  let input;
  function show() {
    const change = current();
    if (kind === written) { // a field that has been emptied stays while the user is in it
      writing = middle.contains(document.activeElement);
    }
    if (kind !== kindFor(spec, change, writing)) {
      kind = kindFor(spec, change, writing);
      input = kind(spec, id, message, set);
      top.replaceChildren(element("label", { htmlFor: id }, spec.label.replaceAll(".", ".\u200b")), explain, ...input.beside);
      middle.replaceChildren(...input.below);
      baseline.textContent = input.baseline;
    }
    input.show(change);
    when?.show(change);
    whole.classList.toggle("changed", Boolean(change));
    writeOut.hidden = kind !== slider;
    reset.hidden = !change && !writing && !whole.querySelector("[aria-invalid=true]");
    if (solve) {
      solve.opener.hidden = kind !== slider;
    }
  }
  show();
  return { element: whole, show };
}
