// Keeping the state in the address, after the #, so that reload and back work.

import { state, touched } from "./state.js";

const pause = 250; // ms after the last move
const oneGesture = 1500; // ms within which moves of one control are one step back

let timer;
let last = { control: "", time: 0 };

export const addressOf = parts => "#" + encodeURIComponent(JSON.stringify(parts));

const isChanges = list => Array.isArray(list) && list.every(change => typeof change?.key === "string");
const isDraft = draft => typeof draft?.name === "string" && isChanges(draft.changes);

// readAddress returns the parts of a state that the address gives. It throws if they are damaged.
export function readAddress() {
  clearTimeout(timer);
  last = { control: "", time: 0 };
  if (location.hash.length <= 1) {
    return {};
  }
  const parts = JSON.parse(decodeURIComponent(location.hash.slice(1)));
  const { scenario, reform, assumptions = [], pins = [] } = parts;
  if (typeof scenario !== "string" || (reform && !isDraft(reform)) || !isChanges(assumptions) || !pins.every(isDraft)) {
    throw new SyntaxError("this is no state of the page");
  }
  return parts;
}

// writeSoon waits for a pause, as browsers refuse many changes of address in a row.
export function writeSoon() {
  clearTimeout(timer);
  timer = setTimeout(writeAddress, pause);
}

// writeAddress makes the state a step in the history or, if it continues the last step, takes that one's place.
export function writeAddress(continues = false) {
  clearTimeout(timer);
  const address = addressOf(state);
  if (address === location.hash) {
    return;
  }
  const now = { control: touched.key && touched.scope + touched.key, time: performance.now() };
  if (continues || (now.control && now.control === last.control && now.time - last.time < oneGesture)) {
    history.replaceState(null, "", address);
  } else {
    history.pushState(null, "", address);
  }
  last = now;
}
