// A slider with its field. It sets a level or, where the baseline itself moves, a change from it.

import { element } from "./dom.js";
import { readNumber, typed, Unreadable } from "./field.js";

const tidy = x => Number(x.toPrecision(10));

// slider returns its elements, and calls move with { to } or { by }, or with nothing at the baseline.
export function slider(spec, id, message, move) {
  const scale = spec.slider;
  const times = scale.unit === "%" ? 100 : 1;
  const shown = x => tidy(x * times);
  const flat = scale.low === scale.high;
  let relative = !flat;

  const origin = () => (relative ? 0 : scale.high);
  const limits = () => (relative ? [scale.least - scale.low, scale.most - scale.high] : [scale.least, scale.most]);
  const unitText = () => (relative && scale.unit === "%" ? "points" : scale.unit);
  const position = value => (relative ? { by: value } : { to: value });
  const moveTo = value => move(tidy(value) === tidy(origin()) && (relative || flat) ? undefined : position(value));

  // The range counts steps from the baseline, so that the baseline is always one of its stops.
  const range = element("input", { type: "range", step: 1, "aria-label": `${spec.label}, slider` });
  range.oninput = () => moveTo(tidy(origin() + range.valueAsNumber * scale.step));
  const field = element("input", { type: "text", id, className: "amount", inputMode: "decimal", autocomplete: "off", "aria-describedby": message.id });
  const unit = element("span", { className: "unit" });
  const showField = typed(field, message, text => {
    const value = tidy(readNumber(text) / times);
    const [least, most] = limits();
    if (value < tidy(least) || value > tidy(most)) {
      throw new Unreadable(`${text} is out of range\nGive from ${shown(least)} to ${shown(most)} ${unitText()}`.trim() + ".");
    }
    moveTo(value);
  });
  const mark = element("span", { className: "origin" });

  let value;
  function show(change) {
    relative = change ? "by" in change : !flat;
    value = change?.by ?? change?.to ?? origin();
    const steps = x => tidy((x - origin()) / scale.step);
    const reach = Math.round(scale.reach / scale.step);
    const [least, most] = limits();
    const first = Math.min(Math.max(-reach, Math.ceil(steps(least))), Math.floor(steps(value)));
    const last = Math.max(Math.min(reach, Math.floor(steps(most))), Math.ceil(steps(value)));
    const held = document.activeElement === range; // its scale must not shrink under the user's hand
    Object.assign(range, { min: held ? Math.min(first, range.min) : first, max: held ? Math.max(last, range.max) : last, value: steps(value) });
    mark.style.setProperty("--share", -range.min / (range.max - range.min));
    const text = (relative && value >= 0 ? "+" : "") + shown(value);
    range.ariaValueText = `${text} ${unitText()}`;
    unit.textContent = unitText();
    showField(text);
  }

  const rough = x => Number(shown(x).toPrecision(4));
  const suffix = scale.unit === "%" ? "%" : ` ${scale.unit}`.trimEnd();
  return {
    beside: [field, unit],
    below: [element("div", { className: "track" }, mark, range)],
    baseline: flat ? `Baseline ${rough(scale.low)}${suffix}` : `On top of ${rough(scale.low)} to ${rough(scale.high)}${suffix}`,
    position: () => position(value),
    show,
  };
}
