// What a stopped machine looks like.

import { element, grid, pane } from "./dom.js";

/** @typedef {import("./types.js").State} State */

const offset = (/** @type {number} */ value) => value.toString(16).padStart(4, "0");

/** @param {State} state */
function bytes({ explanation }) {
  if (!explanation) return element("span", "faint", "no instruction is about to run");
  const fields = explanation.fields.map((field) =>
    element(
      "div",
      "field",
      element("b", "", field.bytes),
      element("span", "", field.meaning ? `${field.name}: ${field.meaning}` : field.name),
      ...field.bits.map(([pattern, meaning]) => element("span", "faint", `${pattern} ${meaning}`)),
    ),
  );
  return element("div", "", element("div", "fields", ...fields), element("p", "", explanation.meaning));
}

/** @param {import("./types.js").Thread[]} threads */
export function threadGrid(threads) {
  const rows = threads.map((thread) => [
    String(thread.id),
    thread.name,
    thread.state,
    thread.source ?? (thread.offset === null ? "" : offset(thread.offset)),
    thread.text ?? "",
    thread.note,
  ]);
  return grid(rows, (index) => threads[index].state === "running");
}

/** @type {Record<string, [string, (state: State) => Node]>} */
const PANES = {
  code: [
    "Code",
    ({ code }) =>
      grid(
        code.map((line) => [offset(line.offset), line.text]),
        (index) => code[index].next,
      ),
  ],
  bytes: ["The next instruction's bytes", bytes],
  threads: ["Threads", ({ threads }) => threadGrid(threads)],
  stack: ["Stack, top first", ({ stack }) => grid(stack.toReversed().map((value) => [value]))],
  variables: ["Variables", ({ variables }) => grid(variables)],
  output: [
    "Output",
    ({ output, unkept }) =>
      element("div", "lines", output.join("\n") + (unkept ? `\n(and ${unkept} more)` : "")),
  ],
};

/** Some of the panes, by name. */
export class Panes {
  /** @param {string[]} names */
  constructor(names) {
    this.panes = names.map((name) => ({ name, ...pane(PANES[name][0], name) }));
    this.whole = element("div", "panes", ...this.panes.map(({ whole }) => whole));
  }

  /** @param {State | null} state */
  show(state) {
    for (const { name, body } of this.panes) {
      body.replaceChildren(state ? PANES[name][1](state) : "");
      if (name === "output") body.scrollTop = body.scrollHeight;
    }
  }
}
