// Fields that are typed in. Until the text is in the state, the figures count as out of date.

import { say } from "./dom.js";
import { notify, unsettled } from "./state.js";

const pause = 800; // ms after the last key

// Unreadable is thrown by whatever reads a field's text.
export class Unreadable extends Error {}

// typed hands a field's text to accept on Enter, on leaving it, or after a pause.
// It returns a function that shows the state's own text, unless the user is at work on another.
export function typed(input, message, accept) {
  let timer;
  const settle = () => {
    clearTimeout(timer);
    if (!unsettled.delete(input)) {
      return;
    }
    try {
      accept(input.value.trim());
      mark("");
    } catch (error) {
      if (!(error instanceof Unreadable)) {
        throw error;
      }
      unsettled.add(input);
      mark(error.message);
      notify();
    }
  };
  const mark = text => {
    if (text || input.ariaInvalid === "true") {
      message.dataset.own = text && "yes";
      say(message, text);
    }
    input.ariaInvalid = String(Boolean(text));
  };
  let settling = false; // after a pause, when the user may have more to type
  let understood; // what the state made of the text then
  input.addEventListener("input", () => {
    unsettled.add(input);
    notify();
    clearTimeout(timer);
    timer = setTimeout(() => {
      settling = true;
      settle();
      settling = false;
    }, pause);
  });
  const finish = () => {
    understood = undefined;
    settle();
  };
  input.addEventListener("change", finish);
  input.addEventListener("keydown", event => {
    if (event.key === "Enter") {
      event.preventDefault();
      finish();
    }
  });
  return text => {
    if (unsettled.has(input)) {
      return;
    }
    mark("");
    if (settling) {
      understood = String(text);
    }
    // After a pause at "2." the field must not become "2" under the user's hands.
    if (String(text) !== understood && input.value !== String(text)) {
      input.value = text;
      understood = undefined;
    }
  };
}

// readNumber takes a decimal comma, a typographic minus and a per cent sign too.
export function readNumber(text) {
  const plain = text.replace("−", "-").replace(/\s*%$/, "");
  if (/^[-+]?[1-9]\d{0,2},\d{3}$/.test(plain)) {
    throw new Unreadable(`“${text}” could mean two numbers\nWrite it with a decimal point, and no thousands separator.`);
  }
  if (!/^[-+]?(\d+[.,]?\d*|[.,]\d+)(e[-+]?\d{1,2})?$/i.test(plain)) {
    throw new Unreadable(`“${text}” is not a number\nWrite one such as 2.5.`);
  }
  return Number(plain.replace(",", "."));
}

export function readWhole(text, example) {
  if (!/^-?\d{1,4}$/.test(text)) {
    throw new Unreadable(`“${text}” is not a whole number\nWrite one such as ${example}.`);
  }
  return Number(text);
}
