// A program under the debugger, with its JSON read and its long runs cut into slices.

import { Folder, Lab } from "./wasm/playground.js";

/**
 * What a constructor of the `playground` crate threw.
 * @param {unknown} thrown
 * @returns {import("./types.js").Problem}
 */
export function problem(thrown) {
  return typeof thrown === "string" ? JSON.parse(thrown) : { text: String(thrown), line: 0, column: 0 };
}

export class Machine {
  /**
   * Throws what `problem` reads.
   * @param {string} file
   * @param {string} text
   * @param {string} [machine]
   * @param {string} [game]
   */
  constructor(file, text, machine, game) {
    const folder = new Folder();
    folder.add(file, new TextEncoder().encode(text));
    try {
      this.lab = new Lab(folder, file, machine, game);
    } finally {
      folder.free();
    }
  }

  /**
   * @param {string} line
   * @returns {import("./types.js").Reply}
   */
  command(line) {
    return JSON.parse(this.lab.command(line));
  }

  /** @returns {import("./types.js").State} */
  get state() {
    return JSON.parse(this.lab.state());
  }
}

/** Repeats a slice of work, giving the page a turn after each, until it is done or stopped. */
export class Slices {
  /** @param {HTMLButtonElement} toggle reads Stop while the work goes on */
  constructor(toggle) {
    this.toggle = toggle;
    this.timer = 0;
  }

  get busy() {
    return this.timer !== 0;
  }

  /** @param {() => boolean} slice says whether there is more to do */
  run(slice) {
    this.stop();
    if (!slice()) return;
    this.toggle.textContent = "Stop";
    this.timer = window.setTimeout(() => this.run(slice), 10);
  }

  stop() {
    window.clearTimeout(this.timer);
    this.timer = 0;
    this.toggle.textContent = "Run";
  }
}
