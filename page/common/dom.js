/** Strings become text nodes. Nothing in the page is built from markup, so names stay text. */
function el(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) element[name] = value;
    else if (value != null) element.setAttribute(name, value);
  }
  return fill(element, children);
}

/** Replaces the children; lists are flattened, and false, null and undefined are left out. */
function fill(element, ...children) {
  element.replaceChildren();
  for (const child of children.flat(Infinity)) {
    if (child != null && child !== false) element.append(child);
  }
  return element;
}

function note(text) {
  return text ? el("p", { class: "note" }, text) : null;
}

function warning(text) {
  return text ? el("p", { class: "warning" }, text) : null;
}

function section(title, ...children) {
  return el("section", {}, title ? el("h2", {}, title) : null, children);
}

function card({ id, title, subtitle, controls }, ...children) {
  const head = el(
    "div",
    {},
    el("div", { class: "card-head" }, el("h3", {}, title), controls),
    note(subtitle),
  );
  return el("div", { class: "card", id }, head, children);
}

/** Three to a row, or four where that leaves no gap. */
function cards(...children) {
  const grid = el("div", { class: "cards" }, children);
  grid.classList.toggle(
    "fours",
    grid.childElementCount % 4 === 0 && grid.childElementCount % 3 !== 0,
  );
  return grid;
}

function tile(label, value, detail) {
  return el(
    "div",
    { class: "tile" },
    el("div", { class: "note" }, label),
    el("div", { class: "tile-value" }, value),
    note(detail),
  );
}

function tiles(...children) {
  return el("div", { class: "tiles" }, children);
}

/** `tone` is "good", "bad" or neither. */
function badge(text, tone = "") {
  return el("span", { class: `badge ${tone}` }, text);
}

function button(text, label, onclick, extraClass = "") {
  return el("button", { class: `control ${extraClass}`, title: label, onclick }, text);
}

/** `options` are [value, text] pairs. */
function dropdown(label, options, onchange) {
  return el(
    "select",
    { class: "control", "aria-label": label, onchange },
    options.map(([value, text]) => el("option", { value }, text)),
  );
}

/** A text in the colour of a series, as the charts have it. */
function seriesName(series, text) {
  return el(
    "span",
    { class: "series" },
    el("span", { class: "swatch", style: seriesBackground(series) }),
    text,
  );
}
