// All that the user has chosen. A change goes through edit, which tells the listeners.

export const state = { scenario: "", assumptions: [], reform: null, pins: [], person: null };

// What the server has said of the scenario: its controls, starting points and targets, and the last reform that it solved.
export const served = { opening: null, toml: "" };

// The fields whose text is not yet in the state, because it is being typed or cannot be read.
export const unsettled = new Set();

// The control that was last touched, which is blamed for a problem that names no other.
export const touched = { scope: "reform", key: "" };

const listeners = [];

export const onChange = listener => listeners.push(listener);

export const notify = () => listeners.forEach(listener => listener());

// question returns the part of the state on which the solution depends.
export function question() {
  const { scenario, assumptions, reform, pins } = state;
  return { scenario, assumptions, reform, pins };
}

export function edit(change, scope = "reform", key = "") {
  Object.assign(touched, { scope, key });
  change();
  notify();
}

// replace is edit for a change that overrides whatever is being typed.
export function replace(parts) {
  unsettled.clear();
  edit(() => Object.assign(state, structuredClone(parts)));
}

export const changesIn = scope => (scope === "reform" ? state.reform.changes : state.assumptions);

export const changeOf = (scope, key) => changesIn(scope).find(change => change.key === key);

// setChange gives a key its change or, with none, leaves it as in the baseline.
export function setChange(scope, key, change) {
  const changes = changesIn(scope);
  const i = changes.findIndex(other => other.key === key);
  const next = change && { key, ...change };
  if (JSON.stringify(next) === JSON.stringify(changes[i])) {
    notify();
    return;
  }
  edit(() => {
    changes.splice(i < 0 ? changes.length : i, 1, ...(next ? [next] : []));
    if (scope === "reform") {
      departFromOriginal();
    }
  }, scope, key);
}

// departFromOriginal takes from an edited reform the title and the name of whatever it was.
export function departFromOriginal() {
  delete state.reform.title;
  if ([...state.pins, ...served.opening.starts].some(other => other.name === state.reform.name)) {
    state.reform.name = freeName();
  }
}

export function freeName() {
  let n = 1;
  while ([...state.pins, ...served.opening.starts].some(other => other.name === `reform-${n}`)) {
    n++;
  }
  return `reform-${n}`;
}
