// One Rosetta program, stepped on all four machines side by side.
//
// <div class="four-ways"> holds the listing.

import { button, element, statusLine } from "./dom.js";
import { Editor } from "./editor.js";
import { Machine, Slices, problem } from "./machine.js";
import { Panes } from "./panes.js";

const MACHINES = { scumm5: "SCUMM v5", scumm6: "SCUMM v6", gmbc16: "GameMaker", scm: "SCM" };

/**
 * Where a machine stands, in a few words.
 * @param {import("./types.js").State} state
 */
function place(state) {
  if (state.finished) return "finished";
  return state.line ? `line ${state.line}` : "between lines";
}

/** One machine's quarter of the page. */
class Column {
  /**
   * @param {string} name
   * @param {string} title
   */
  constructor(name, title) {
    this.name = name;
    /** @type {Machine | null} */
    this.machine = null;
    this.problemLine = 0;
    this.status = statusLine();
    this.panes = new Panes(["code", "stack", "output"]);
    this.whole = element("div", `column ${name}`, element("b", "", title), this.status, this.panes.whole);
  }

  /** @param {string} text */
  build(text) {
    this.machine?.lab.free();
    this.machine = null;
    this.problemLine = 0;
    try {
      this.machine = new Machine("example.ros", text, this.name);
    } catch (thrown) {
      const { text, line } = problem(thrown);
      this.status.textContent = text;
      this.problemLine = line;
    }
    this.command("where");
  }

  /** @param {string} reply */
  show(reply) {
    const state = this.machine?.state ?? null;
    const halt = reply.startsWith("halted") ? `\n${reply.split("\n")[0]}` : "";
    this.status.classList.toggle("wrong", !state || halt !== "");
    this.panes.show(state);
    if (!state) return;
    this.status.textContent = `${place(state)}, frame ${state.frame}, ${state.step} instructions run${halt}`;
  }

  /**
   * Says whether the command was cut short.
   * @param {string} line
   */
  command(line) {
    const reply = this.machine?.command(line);
    this.show(reply?.text ?? "");
    return reply?.interrupted ?? false;
  }

  /**
   * @param {boolean} forward
   * @param {number[]} stops
   */
  stepLine(forward, stops) {
    this.machine?.lab.step_line(forward, Uint32Array.from(stops));
    this.show("");
  }
}

/** @param {HTMLElement} holder */
export function fourWays(holder) {
  const editor = new Editor(holder, "A Rosetta program", build);
  const columns = Object.entries(MACHINES).map(([name, title]) => new Column(name, title));
  const slices = new Slices(button("Run", () => (slices.busy ? slices.stop() : run())));

  /** @param {(column: Column) => void} action */
  function each(action) {
    slices.stop();
    columns.forEach(action);
    const faulty = columns.find((column) => column.problemLine > 0);
    if (faulty) editor.mark(faulty.problemLine, "faulty");
    else editor.mark(columns[0].machine?.state.line ?? null, "current");
  }

  function build() {
    each((column) => column.build(editor.text));
  }

  /**
   * Some lines cost one machine nothing, so they keep in step by the lines that all of them have.
   * @param {boolean} forward
   */
  function stepLine(forward) {
    const lines = columns.flatMap(({ machine }) => (machine ? [[...machine.lab.source_lines()]] : []));
    const stops = (lines[0] ?? []).filter((line) => lines.every((own) => own.includes(line)));
    const behind = columns.filter(
      ({ machine }) => machine?.state.line && !stops.includes(machine.state.line),
    );
    each((column) => {
      if (!forward || behind.length === 0 || behind.includes(column)) column.stepLine(forward, stops);
    });
  }

  function run() {
    const unfinished = new Set(columns);
    slices.run(() => {
      each((column) => {
        if (unfinished.has(column) && !column.command("continue")) unfinished.delete(column);
      });
      return unfinished.size > 0;
    });
  }

  const controls = element(
    "div",
    "controls",
    slices.toggle,
    button("Next line", () => stepLine(true)),
    button("Line before", () => stepLine(false)),
    button("Step", () => each((column) => column.command("step"))),
    button("Back", () => each((column) => column.command("back"))),
    button("Restart", build),
  );
  holder.replaceChildren(
    editor.whole,
    controls,
    element("div", "columns", ...columns.map(({ whole }) => whole)),
  );
  build();
}
