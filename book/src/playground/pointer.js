// Turns the mouse, touch and the keyboard on a canvas into a game's input. Keys go by their names,
// and the machine knows its own codes for them.

/** @typedef {import("./wasm/playground.js").Game} Game */
/** @typedef {"move_mouse" | "click" | "right_click"} MouseAction */

/** @type {Record<string, {across: number, down: number}>} */
const ARROWS = {
  ArrowLeft: { across: -1, down: 0 },
  ArrowRight: { across: 1, down: 0 },
  ArrowUp: { across: 0, down: -1 },
  ArrowDown: { across: 0, down: 1 },
};

/** How many pixels an arrow key moves the pointer, without Shift and with it. */
const SHORT_STRIDE = 4;
const LONG_STRIDE = 16;

/**
 * @param {HTMLCanvasElement} canvas
 * @param {() => Game | null} running gives the game that is being played, which may change
 */
export function pointAndClick(canvas, running) {
  let x = canvas.width / 2;
  let y = canvas.height / 2;

  /**
   * @param {MouseAction} action
   * @param {number} toX
   * @param {number} toY
   */
  function point(action, toX, toY) {
    x = Math.min(Math.max(Math.floor(toX), 0), canvas.width - 1);
    y = Math.min(Math.max(Math.floor(toY), 0), canvas.height - 1);
    running()?.[action](x, y);
  }

  /**
   * The canvas is drawn at any size, so the event's place is scaled to the game's pixels.
   * @param {MouseAction} action
   * @param {MouseEvent} event
   */
  function followMouse(action, event) {
    event.preventDefault();
    const across = event.offsetX / canvas.clientWidth;
    const down = event.offsetY / canvas.clientHeight;
    point(action, across * canvas.width, down * canvas.height);
  }

  /**
   * Says whether the key was used.
   * @param {KeyboardEvent} event
   */
  function useKey(event) {
    if (event.ctrlKey || event.metaKey || event.altKey) return false;

    const arrow = ARROWS[event.key];
    if (arrow) {
      const stride = event.shiftKey ? LONG_STRIDE : SHORT_STRIDE;
      point("move_mouse", x + arrow.across * stride, y + arrow.down * stride);
      return true;
    }
    if (event.key === "Enter") {
      point(event.shiftKey ? "right_click" : "click", x, y);
      return true;
    }
    return running()?.key(event.key) ?? false;
  }

  canvas.addEventListener("pointermove", (event) => followMouse("move_mouse", event));
  canvas.addEventListener("click", (event) => followMouse("click", event));
  canvas.addEventListener("contextmenu", (event) => followMouse("right_click", event));
  canvas.addEventListener("keydown", (event) => {
    if (useKey(event)) event.preventDefault();
  });
}
