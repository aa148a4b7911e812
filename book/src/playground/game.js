// A SCUMM game on a canvas, beside its live scripts.
//
// <div class="game" data-sample="lighthouse"> holds what a reader without the playground sees.

import { button, element, pane, statusLine } from "./dom.js";
import { problem } from "./machine.js";
import { threadGrid } from "./panes.js";
import { pointAndClick } from "./pointer.js";
import { Speaker } from "./speaker.js";
import { Folder, Game } from "./wasm/playground.js";

const WIDTH = 320;
const HEIGHT = 200;
const TRANSCRIPT_LINES = 200;
/** A game that has fallen this many milliseconds behind the clock does not try to catch up. */
const MOST_BEHIND = 100;

/**
 * The reader's files are read by the page, and go nowhere else.
 * @param {File[]} files
 */
async function openFiles(files) {
  const folder = new Folder();
  try {
    for (const file of files) folder.add(file.name, new Uint8Array(await file.arrayBuffer()));
    return Game.open(folder);
  } finally {
    folder.free();
  }
}

/** @param {HTMLElement} holder */
export function game(holder) {
  const canvas = element("canvas", "");
  Object.assign(canvas, { width: WIDTH, height: HEIGHT, tabIndex: 0, role: "application" });
  canvas.ariaLabel = "The game. The arrow keys move the pointer, and Enter clicks.";
  const scripts = pane("Scripts", "threads");
  const transcript = pane("Transcript", "output lines");
  const status = statusLine();
  const counter = element("span", "faint counter");
  const toggle = button("Play", () => (timer ? pause() : play()));
  const speaker = new Speaker();
  /** @type {Game | null} */
  let running = null;
  /** @type {string[]} */
  let lines = [];
  let timer = 0;
  /** When the picture that is up has had its time. */
  let due = 0;

  /** @param {boolean} hasEnded */
  function show(hasEnded) {
    if (!running) return;
    /** @type {import("./types.js").GameState} */
    const state = JSON.parse(running.state());

    const picture = new ImageData(new Uint8ClampedArray(running.pixels()), WIDTH);
    canvas.getContext("2d")?.putImageData(picture, 0, 0);
    scripts.body.replaceChildren(threadGrid(state.threads));
    counter.textContent = `frame ${state.frame}`;
    if (state.events.length > 0) {
      lines = [...lines, ...state.events].slice(-TRANSCRIPT_LINES);
      transcript.body.textContent = lines.join("\n");
      transcript.body.scrollTop = transcript.body.scrollHeight;
    }
    if (hasEnded) say(state.halt ?? "The game has ended.", state.halt !== null);
  }

  function play() {
    pause();
    toggle.textContent = "Pause";
    due = performance.now();
    catchUp();
  }

  /** Plays up to the present. Timers are always a little late, so each is set from `due`. */
  function catchUp() {
    if (!running) return;
    const now = performance.now();
    if (now - due > MOST_BEHIND) due = now;

    let seconds;
    do {
      running.listen(speaker.isOn);
      seconds = running.next_picture();
      speaker.play(running.take_sound());
      due += (seconds ?? 0) * 1000;
    } while (seconds !== undefined && due < now);

    show(seconds === undefined);
    if (seconds === undefined) stopTimer();
    else timer = window.setTimeout(catchUp, due - performance.now());
  }

  function pause() {
    stopTimer();
    speaker.stop();
  }

  function stopTimer() {
    window.clearTimeout(timer);
    timer = 0;
    toggle.textContent = "Play";
  }

  /**
   * @param {string} text
   * @param {boolean} isWrong
   */
  function say(text, isWrong) {
    status.textContent = text;
    status.classList.toggle("wrong", isWrong);
  }

  /**
   * A game that cannot be opened leaves the one before it running.
   * @param {() => Game | Promise<Game>} open
   */
  async function begin(open) {
    try {
      const opened = await open();
      running?.free();
      running = opened;
      lines = [];
      transcript.body.textContent = "";
      say("", false);
      play();
    } catch (thrown) {
      say(problem(thrown).text, true);
    }
  }

  pointAndClick(canvas, () => running);
  canvas.addEventListener("click", () => speaker.wake());
  canvas.addEventListener("keydown", () => speaker.wake());
  const restart = () => begin(() => Game.sample(holder.dataset.sample ?? "lighthouse"));
  const chooser = element("input", "");
  Object.assign(chooser, { type: "file", multiple: true });
  chooser.addEventListener("change", () => begin(() => openFiles([...(chooser.files ?? [])])));
  const oneFrame = () => {
    pause();
    running?.listen(false);
    show(running?.frame() === undefined);
  };

  holder.replaceChildren(
    canvas,
    element(
      "div",
      "controls",
      toggle,
      button("One frame", oneFrame),
      button("Skip", () => running?.key("Escape")),
      button("Restart", restart),
      ...speaker.controls,
      counter,
    ),
    status,
    element("div", "panes", scripts.whole, transcript.whole),
    element("label", "own-game", "Play your own game (choose all its files together): ", chooser),
  );
  restart();
}
