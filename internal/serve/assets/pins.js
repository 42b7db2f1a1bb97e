// Pinning reforms, to set them side by side.

import { button, byId, element } from "./dom.js";
import { edit, replace, served, state } from "./state.js";

let drawn;

byId("pin").onclick = () => {
  edit(() => state.pins.push(structuredClone(state.reform)), "reform", "pins");
  byId("pins").lastElementChild.querySelector("button").focus({ preventScroll: true });
};

function unpin(i) {
  edit(() => state.pins.splice(i, 1), "reform", "pins");
  byId("outcome").focus({ preventScroll: true });
}

export function showPins() {
  const { pins, reform } = state;
  const empty = reform.changes.length === 0;
  const pinned = pins.some(pin => pin.name === reform.name);
  const full = pins.length >= served.opening.mostPins;
  byId("pin").dataset.idle = empty || pinned || full;
  byId("pin").textContent = (pinned && "Pinned") || (full && `${pins.length} pinned`) || "Pin to compare";
  byId("download-reform").dataset.idle = empty;
  if (drawn === JSON.stringify(pins)) {
    return;
  }
  drawn = JSON.stringify(pins);
  byId("pins").hidden = pins.length === 0;
  byId("pins").replaceChildren(...pins.map((pin, i) => element("li", {},
    button(pin.name, () => replace({ reform: pin }), { title: "Put it on the sliders" }),
    button("×", () => unpin(i), { className: "unpin", "aria-label": `Unpin ${pin.name}` }))));
}
