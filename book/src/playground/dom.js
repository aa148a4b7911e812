// Builds elements. Children are nodes or plain strings and never markup, so a program's text
// stays text.

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {string} className
 * @param {...(Node | string)} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function element(tag, className, ...children) {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children);
  return made;
}

/**
 * @param {string} label
 * @param {() => void} action
 */
export function button(label, action) {
  const made = element("button", "", label);
  made.type = "button";
  made.addEventListener("click", action);
  return made;
}

/**
 * A titled pane. It may scroll, so the keyboard can reach it.
 * @param {string} title
 * @param {string} className
 */
export function pane(title, className) {
  const body = element("div", "body");
  body.tabIndex = 0;
  body.role = "group";
  body.ariaLabel = title;
  return { body, whole: element("div", `pane ${className}`, element("div", "title", title), body) };
}

/**
 * @param {string[][]} rows
 * @param {(index: number) => boolean} isMarked
 */
export function grid(rows, isMarked = () => false) {
  if (rows.length === 0) return element("span", "faint", "none");
  const row = (/** @type {string[]} */ cells, /** @type {number} */ index) =>
    element("tr", isMarked(index) ? "marked" : "", ...cells.map((cell) => element("td", "", cell)));
  return element("table", "", ...rows.map(row));
}

/** A line that screen readers announce. */
export function statusLine() {
  const made = element("pre", "status");
  made.role = "status";
  return made;
}
