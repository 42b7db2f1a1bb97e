// The controls of the reform, or of the baseline: the usual ones under headings, and any other by search.

import { control } from "./control.js";
import { element } from "./dom.js";
import { search } from "./search.js";
import { changeOf, changesIn, unsettled } from "./state.js";

const group = (heading, ...children) => element("details", { open: true }, element("summary", {}, heading), ...children);

// panel fills a container, and returns a function that brings it into line with the state.
// That takes the keys to hide, unless they are changed.
export function panel(container, specs, scope) {
  const allowed = spec => (scope === "reform" ? spec.reform : spec.assumption);
  const headingOf = spec => (scope === "reform" ? spec.reformHeading : spec.assumptionHeading);
  const controls = new Map();
  const add = (spec, parent) => {
    controls.set(spec.key, control(spec, scope));
    parent.append(controls.get(spec.key).element);
  };

  const groups = new Map();
  for (const spec of specs.filter(headingOf).sort((a, b) => a.order - b.order)) {
    if (!groups.has(headingOf(spec))) {
      groups.set(headingOf(spec), group(headingOf(spec)));
    }
    add(spec, groups.get(headingOf(spec)));
  }

  const others = element("div");
  const ensure = key => {
    if (!controls.has(key)) {
      add(specs.find(spec => spec.key === key) ?? { key, label: key, doc: "", kind: "text", stated: "" }, others);
    }
    return controls.get(key).element;
  };
  const finder = search(specs.filter(allowed), scope === "reform" ? specs.filter(spec => !spec.reform && spec.assumption) : [], scope === "reform", key => {
    const found = ensure(key);
    found.hidden = false;
    found.closest("details").open = true;
    document.getElementById(`${scope}:${key}`).focus();
    found.scrollIntoView({ block: "nearest" });
  });

  container.querySelectorAll("input, textarea").forEach(field => unsettled.delete(field));
  container.replaceChildren(...groups.values(), group("Any other key", others, finder));
  return (idle = []) => {
    changesIn(scope).forEach(change => ensure(change.key));
    for (const [key, each] of controls) {
      each.show();
      each.element.hidden = idle.includes(key) && !changeOf(scope, key) && !each.element.contains(document.activeElement);
    }
  };
}
