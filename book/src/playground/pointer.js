// Turns the mouse, touch and the keyboard on a canvas into a game's input.

const [MOVE, LEFT, RIGHT] = [0, 1, 2];
/** @type {Record<string, [number, number]>} */
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
/** @type {Record<string, number>} */
const KEYS = { Escape: 27, Backspace: 8 };

/**
 * @param {HTMLCanvasElement} canvas
 * @param {{mouse: (x: number, y: number, button: number) => void, key: (code: number) => void}} game
 */
export function pointAndClick(canvas, game) {
  let [x, y] = [canvas.width / 2, canvas.height / 2];

  /**
   * @param {number} toX
   * @param {number} toY
   * @param {number} button
   */
  function point(toX, toY, button) {
    x = Math.min(Math.max(Math.floor(toX), 0), canvas.width - 1);
    y = Math.min(Math.max(Math.floor(toY), 0), canvas.height - 1);
    game.mouse(x, y, button);
  }

  const follow = (/** @type {number} */ button) => (/** @type {MouseEvent} */ event) => {
    event.preventDefault();
    const [across, down] = [event.offsetX / canvas.clientWidth, event.offsetY / canvas.clientHeight];
    point(across * canvas.width, down * canvas.height, button);
  };
  canvas.addEventListener("pointermove", follow(MOVE));
  canvas.addEventListener("click", follow(LEFT));
  canvas.addEventListener("contextmenu", follow(RIGHT));

  canvas.addEventListener("keydown", (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const arrow = ARROWS[event.key];
    const stride = event.shiftKey ? 16 : 4;
    const code = event.key.length === 1 ? event.key.charCodeAt(0) : KEYS[event.key];
    if (arrow) point(x + arrow[0] * stride, y + arrow[1] * stride, MOVE);
    else if (event.key === "Enter") point(x, y, event.shiftKey ? RIGHT : LEFT);
    else if (code) game.key(code);
    else return;
    event.preventDefault();
  });
}
