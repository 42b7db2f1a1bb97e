// Making elements. Text goes in as text, so nothing that a user or a file has written can become markup.

export const byId = id => document.getElementById(id);

// element makes one, with some properties and children. A name with a hyphen is an attribute.
export function element(tag, properties = {}, ...children) {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(properties)) {
    if (name.includes("-")) {
      made.setAttribute(name, value);
    } else {
      made[name] = value;
    }
  }
  made.append(...children.filter(Boolean));
  return made;
}

export const button = (text, onclick, properties = {}) => element("button", { type: "button", onclick, ...properties }, text);

export const option = (value, text = value) => element("option", { value }, String(text));

// reportMarkup parses one of the report's charts or tables, in which the server has escaped all text.
export function reportMarkup(html) {
  const template = document.createElement("template");
  template.innerHTML = html;
  return template.content;
}

// say shows a message, its cause and then its remedy, or hides the place if there is none.
export function say(place, message = "") {
  const [cause, ...remedy] = message.split("\n").map(line => line.trim());
  const sentence = cause.replace(/^[a-z](?=[a-z]* )/, letter => letter.toUpperCase()).replace(/[^.?]$/, "$&.");
  const text = [sentence, ...remedy].join(" ");
  if (place.textContent !== text) {
    place.textContent = text;
  }
  place.hidden = !message;
}
