// When a change starts, and over how many years it is phased in.

import { element } from "./dom.js";
import { readWhole, typed } from "./field.js";
import { state } from "./state.js";

// timing returns its element, and calls retime when the user changes it. It keeps its values while
// the slider passes through the baseline.
export function timing(spec, message, retime) {
  const initial = () => ({ years: spec.phased ? spec.slider?.phase : undefined });
  const soonest = () => state.reform.announced - (spec.bornBefore ?? 0);
  let chosen = initial();

  const field = name => element("input", { type: "text", className: name, inputMode: "numeric", autocomplete: "off", "aria-describedby": message.id });
  const start = field("start");
  const years = field("years");
  const showStart = typed(start, message, text => {
    const year = readWhole(text, soonest() + 3);
    chosen.start = year === soonest() ? undefined : year;
    retime();
  });
  const showYears = typed(years, message, text => {
    chosen.years = readWhole(text, 10) || undefined;
    retime();
  });
  const phasing = element("label", {}, "over ", years, spec.bornBefore ? " cohorts" : " years");
  const whole = element("div", { className: "timing" }, element("label", {}, spec.bornBefore ? "Born from " : "From ", start), phasing);

  return {
    element: whole,
    of: written => (written ? { start: chosen.start } : { start: chosen.start, years: chosen.years }),
    reset: () => (chosen = initial()),
    show(change) {
      if (change) {
        chosen = { start: change.start, years: change.years };
      }
      const written = change?.text !== undefined;
      whole.hidden = !change || (written && (change.text.startsWith("{") || Boolean(spec.bornBefore)));
      phasing.hidden = written || !spec.phased;
      showStart(chosen.start ?? soonest());
      showYears(chosen.years ?? 0);
    },
  };
}
