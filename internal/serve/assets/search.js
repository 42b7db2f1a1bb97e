// Finding any key by its name or its description.

import { button, element } from "./dom.js";

const mostShown = 12;

function matches(specs, text) {
  const words = text.toLowerCase().split(/\s+/).filter(Boolean);
  const has = where => words.every(word => where.toLowerCase().includes(word));
  const rank = spec => (spec.needs ? 2 : 0) + (has(`${spec.key} ${spec.label}`) ? 0 : 1);
  return specs.filter(spec => words.length > 0 && has(`${spec.key} ${spec.label} ${spec.doc}`)).sort((a, b) => rank(a) - rank(b));
}

// search returns its element, and calls pick with a key. With anyKey, that may be one of a scheme yet to be made.
export function search(specs, elsewhere, anyKey, pick) {
  const input = element("input", { type: "search", placeholder: "ceiling, guarantee, transfers…", autocomplete: "off", "aria-label": "Search all keys" });
  const list = element("ul", { className: "found" });
  const count = element("p", { className: "note", role: "status" });
  const entry = (key, doc) => element("li", {}, element("button", { type: "button", onclick: () => choose(key) }, element("code", {}, key), doc));
  const choose = key => {
    input.value = "";
    input.oninput();
    pick(key);
  };
  input.oninput = () => {
    const text = input.value.trim();
    const found = matches(specs, text);
    list.replaceChildren(...found.slice(0, mostShown).map(spec => entry(spec.key, spec.doc + (spec.needs ? " (No effect in the baseline.)" : ""))));
    if (anyKey && found.length === 0 && /^[\w-]+(\.[\w-]+){3,}$/.test(text)) {
      list.append(element("li", {}, button(`Add ${text}`, () => choose(text))));
    }
    const others = matches(elsewhere, text).length;
    count.textContent = [
      text && list.children.length === 0 && "No key matches.",
      found.length > mostShown && `${found.length - mostShown} more match: add a word.`,
      others > 0 && `${others} that a reform cannot change ${others > 1 ? "are" : "is"} under Baseline.`,
    ].filter(Boolean).join(" ");
  };
  input.onkeydown = event => {
    if (event.key === "Enter") {
      list.querySelector("button")?.click();
    }
  };
  return element("div", { className: "search" }, input, list, count);
}
