// Loads the machines, and hands each example on the page to its widget.

import { door } from "./door.js";
import { fourWays } from "./four-ways.js";
import { game } from "./game.js";
import { lab } from "./lab.js";
import init from "./wasm/playground.js";

export async function start() {
  await init();
  const widgets = { ".lab": lab, ".four-ways": fourWays, ".game": game, ".door": door };
  for (const [selector, widget] of Object.entries(widgets)) {
    for (const holder of document.querySelectorAll(selector)) {
      widget(/** @type {HTMLElement} */ (holder));
      holder.classList.add("live");
      // The book turns its pages on the arrow keys, which an example needs for itself.
      holder.addEventListener("keydown", (event) => event.stopPropagation());
    }
  }
}
