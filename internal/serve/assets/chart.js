// One of the report's charts, with its figures under the pointer or the arrow keys.

import { button, element, reportMarkup } from "./dom.js";
import { download } from "./download.js";

function nearest(positions, to) {
  const distances = positions.map(position => Math.abs(position - to));
  return distances.indexOf(Math.min(...distances));
}

function readout({ stops, series }, stop, chosen, hint) {
  const rows = series.map((each, i) => {
    const swatch = element("i");
    swatch.style.background = each.colour;
    return each.values[stop] && element("div", { className: i === chosen && hint ? "chosen" : "" },
      swatch, element("span", {}, each.name), element("b", {}, each.values[stop]));
  });
  return [element("strong", {}, stops[stop].label), ...rows.filter(Boolean), hint && element("small", {}, hint)].filter(Boolean);
}

// explore lets the user move over a plot, and calls open, if there is one, with a stop's label and a series' name.
function explore(frame, svg, figures, open) {
  const [left, top, right, bottom] = figures.frame;
  const rule = element("div", { className: "rule", hidden: true });
  const box = element("div", { className: "readout", role: "status", hidden: true });
  frame.append(rule, box);
  frame.tabIndex = 0;
  let stop = 0;
  let chosen = 0;
  let armed = true; // a first touch only shows the figures

  function show(hint) {
    const { width, height } = svg.viewBox.baseVal;
    const at = figures.stops[stop].at;
    const [x, y, across, down] = figures.rows ? [left, at - 15, right - left, 30] : [at, top, 0, bottom - top];
    const share = (length, whole) => `${(100 * length) / whole}%`;
    Object.assign(rule.style, { left: share(x, width), top: share(y, height), width: share(across, width), height: share(down, height) });
    const before = figures.rows || x > width / 2;
    Object.assign(box.style, {
      top: share(figures.rows ? y + down : y, height),
      left: before ? "auto" : share(x + 8, width),
      right: before ? share(figures.rows ? 8 : width - x + 8, width) : "auto",
    });
    box.replaceChildren(...readout(figures, stop, figures.rows ? -1 : chosen, open && hint));
    rule.hidden = box.hidden = false;
  }
  const hide = () => (rule.hidden = box.hidden = true);
  const choose = () => open?.(figures.stops[stop].label, figures.series[chosen].name);

  function point(event) {
    const { x, y } = new DOMPoint(event.clientX, event.clientY).matrixTransform(svg.getScreenCTM().inverse());
    if (x < left - 8 || x > right + 8 || y < top - 8 || y > bottom + 8) {
      hide();
      return;
    }
    stop = nearest(figures.stops.map(each => each.at), figures.rows ? y : x);
    chosen = figures.rows ? 0 : nearest(figures.series.map(each => (each.values[stop] ? each.heights[stop] : Infinity)), y);
    show(event.pointerType === "touch" ? "Tap again to see this life" : "Click to see this life");
  }
  frame.onpointermove = point;
  frame.onpointerdown = event => {
    const was = box.hidden ? -Infinity : figures.stops[stop].at;
    point(event);
    armed = event.pointerType !== "touch" || Math.abs(figures.stops[stop].at - was) < 10;
  };
  frame.onpointerleave = event => event.pointerType === "touch" || hide();
  frame.onclick = () => armed && !box.hidden && choose();
  frame.onblur = hide;
  frame.onfocus = () => frame.matches(":focus-visible") && show("Enter shows this life");
  frame.onkeydown = event => {
    const [back, forth, up, down] = figures.rows ? ["ArrowUp", "ArrowDown"] : ["ArrowLeft", "ArrowRight", "ArrowUp", "ArrowDown"];
    const along = { [back]: -1, [forth]: 1, PageUp: -10, PageDown: 10, Home: -Infinity, End: Infinity }[event.key] ?? 0;
    const among = (open && { [up]: -1, [down]: 1 }[event.key]) || 0;
    if (event.key === "Enter") {
      choose();
    } else if (event.key === "Escape") {
      hide();
    } else if (along || among) {
      event.preventDefault();
      stop = Math.min(Math.max(stop + along, 0), figures.stops.length - 1);
      chosen = (chosen + among + figures.series.length) % figures.series.length;
      show("Enter shows this life");
    }
  };
}

// figure returns a chart's element. A chart of one life is downloaded with its person.
export function figure(chart, { open, person } = {}) {
  const frame = element("div", { className: open ? "plot opens" : "plot", role: "group", "aria-label": `${chart.title}. Arrow keys give the figures.` },
    reportMarkup(chart.svg));
  if (chart.figures.stops) {
    explore(frame, frame.firstElementChild, chart.figures, open);
  }
  const save = kind => button(kind.toUpperCase(), () => download({ kind, chart: chart.name }, person),
    { className: `link save-${kind}`, "aria-label": `Download ${chart.title} as ${kind.toUpperCase()}` });
  return element("figure", { "data-chart": chart.name }, frame, element("figcaption", {}, save("svg"), save("pdf")));
}
