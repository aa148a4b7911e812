// Brings a page's examples to life. Without the WebAssembly build they stay plain listings, and
// say how to get it.

(() => {
  const script = /** @type {HTMLScriptElement} */ (document.currentScript);
  const holders = document.querySelectorAll(".lab, .four-ways, .game, .door");
  if (holders.length === 0) return;

  import(new URL("../playground/main.js", script.src).href)
    .then((playground) => playground.start())
    .catch(() => {
      for (const holder of holders) {
        const note = document.createElement("p");
        note.className = "no-playground";
        note.textContent =
          "This runs in the page once the playground is built and served: " +
          "run book/build --serve in the repository.";
        holder.append(note);
      }
    });
})();
