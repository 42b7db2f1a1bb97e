// "Solve for": the position of a slider at which a result meets a target.

import { button, element, option, say } from "./dom.js";
import { readNumber, Unreadable } from "./field.js";
import { ask } from "./server.js";
import { errand } from "./solver.js";
import { question, served, setChange } from "./state.js";

function targetOf(target, text) {
  return `${target.name}=` + (["max", "min", "baseline"].includes(text) ? text : readNumber(text) + (target.unit ?? ""));
}

// solveForm returns a slider's form, and the button that opens it.
export function solveForm(spec, sliderNow) {
  const { targets } = served.opening;
  const result = element("select", {}, ...targets.map((target, i) => option(i, target.label)));
  const value = element("input", { type: "text", value: "0", className: "goal", title: "A number, max, min or baseline" });
  const message = element("p", { className: "message", role: "alert", hidden: true });
  const form = element("form", { className: "solve-for", hidden: true },
    element("label", { className: "wide" }, "Move it until ", result),
    element("label", {}, "equals ", value), element("button", { type: "submit", className: "main" }, "Solve"), message);

  form.onsubmit = event => {
    event.preventDefault();
    say(message);
    try {
      const goal = { slider: sliderNow(), target: targetOf(targets[result.value], value.value.trim()) };
      errand("Searching", message, async (signal, onProgress) => {
        const found = await ask("solve-for", { state: question(), goal }, signal, onProgress);
        setChange("reform", spec.key, found);
      });
    } catch (error) {
      if (!(error instanceof Unreadable)) {
        throw error;
      }
      say(message, error.message);
    }
  };
  const opener = button("Solve for…", () => {
    form.hidden = !form.hidden;
    opener.ariaExpanded = String(!form.hidden);
    result.focus();
  }, { className: "link solve", "aria-label": `Solve for ${spec.label}`, "aria-expanded": false });
  return { opener, element: form };
}
