// Lighthouse's change of music, heard and drawn bar by bar. The machine plays `examples/imuse`, and
// its script prints where the music is in each frame. The page only draws that.
//
// <div class="door"> holds a fence for each of FILES, which a reader without the playground sees.

import { button, element, statusLine } from "./dom.js";
import { problem } from "./machine.js";
import { Speaker } from "./speaker.js";
import { Folder, Game } from "./wasm/playground.js";

const FILES = ["door.asm", "door.music"];
const BEATS_A_BAR = 3;
/** How long door.asm takes over a cross-fade. */
const FADE_SECONDS = 2;
const TICKS_A_BEAT = 480;
const OUTDOORS = 128;
const INDOORS = 129;
/** Music that has fallen this many milliseconds behind the clock does not try to catch up. */
const MOST_BEHIND = 100;

/** The passages of door.music, in order, each with the hook that its bar lines look for. */
const PASSAGES = [
  { name: "shore", bars: 8, exit: INDOORS },
  { name: "doorway", bars: 1, exit: null },
  { name: "kitchen", bars: 8, exit: OUTDOORS },
  { name: "seaward", bars: 1, exit: null },
];

/** @typedef {{ beat: number, tick: number, hook: number }} Place */

/** A row of bars for each passage, and all the bars in the order of the track. */
function drawScore() {
  /** @type {{ cell: HTMLElement, passage: (typeof PASSAGES)[number] }[]} */
  const bars = [];
  const rows = PASSAGES.map((passage, row) => {
    const next = PASSAGES[(row + 1) % PASSAGES.length];
    const cells = Array.from({ length: passage.bars }, (_, index) => element("div", "bar", `${index + 1}`));
    bars.push(...cells.map((cell) => ({ cell, passage })));
    const exit = passage.exit ? `each bar line: is the hook ${passage.exit}?` : `leads to the ${next.name}`;
    const title = element("div", "title", passage.name, element("span", "faint", exit));
    return element("div", "passage", title, element("div", "bars", ...cells));
  });
  const whole = element("div", "score", ...rows);
  whole.role = "img";
  whole.ariaLabel = "The piece's bars, with a playhead. The line below says the same in words.";
  return { whole, bars };
}

/** @param {string[]} texts the contents of FILES */
function openGame(texts) {
  const folder = new Folder();
  try {
    FILES.forEach((name, index) => folder.add(name, new TextEncoder().encode(texts[index])));
    return Game.assemble(folder, FILES[0]);
  } finally {
    folder.free();
  }
}

/**
 * Where the script last said that the music is.
 * @param {Game} game
 * @returns {Place | null}
 */
function readPlace(game) {
  /** @type {import("./types.js").GameState} */
  const { events } = JSON.parse(game.state());
  const found = events.at(-1)?.match(/beat (\d+), tick (\d+), hook (\d+)/);
  return found ? { beat: Number(found[1]), tick: Number(found[2]), hook: Number(found[3]) } : null;
}

/** @param {HTMLElement} holder */
export function door(holder) {
  const texts = [...holder.querySelectorAll("pre > code")].map((code) => code.textContent ?? "");
  const source = holder.querySelector("details");
  const score = drawScore();
  const playhead = element("div", "playhead");
  const register = element("b", "register", "0");
  const counter = element("span", "faint counter");
  const status = statusLine();
  const speaker = new Speaker();
  const toggle = button("Play", () => (timer ? pause() : play()));
  const where = element("span", "where", "Go in by");
  /** @type {Game | null} */
  let game = null;
  let isIndoors = false;
  let timer = 0;
  /** When the next frame is due. */
  let due = 0;
  /** How much longer, in seconds, the old tune is heard under the new one. */
  let fadeLeft = 0;

  /** @param {Place} place */
  function show({ beat, tick, hook }) {
    const inBars = (beat - 1 + tick / TICKS_A_BEAT) / BEATS_A_BAR;
    const present = score.bars[Math.floor(inBars)];
    if (!present) return;

    for (const { cell, passage } of score.bars) {
      cell.classList.toggle("present", cell === present.cell);
      cell.classList.toggle("armed", passage.exit === hook);
    }
    present.cell.append(playhead);
    playhead.style.left = `${100 * (inBars % 1)}%`;
    register.textContent = `${hook}`;
    register.classList.toggle("armed", present.passage.exit === hook);
    counter.textContent = `beat ${beat}, tick ${tick}`;

    // A screen reader speaks each change, so this changes with the passage and not with the bar.
    const { name, exit } = present.passage;
    let text = `Playing the ${name}'s tune.`;
    if (exit === hook) text = `The hook is ${hook}. The ${name}'s tune plays on to its bar line.`;
    else if (!exit) text = `The jump was taken. Playing the ${name} bar.`;
    else if (fadeLeft > 0) text = `Both tunes are playing, as the ${name}'s fades in.`;
    if (status.textContent !== text) status.textContent = text;
  }

  /** Plays up to the present. Timers are always a little late, so each is set from `due`. */
  function catchUp() {
    if (!game) return;
    const now = performance.now();
    if (now - due > MOST_BEHIND) due = now;
    do {
      game.listen(speaker.isOn);
      const seconds = game.frame();
      if (seconds === undefined) return pause();
      speaker.play(game.take_sound());
      due += seconds * 1000;
      fadeLeft -= seconds;
    } while (due < now);

    const place = readPlace(game);
    if (place) show(place);
    timer = window.setTimeout(catchUp, due - performance.now());
  }

  function play() {
    speaker.wake();
    toggle.textContent = "Pause";
    due = performance.now();
    catchUp();
  }

  function pause() {
    window.clearTimeout(timer);
    timer = 0;
    speaker.stop();
    toggle.textContent = "Play";
  }

  /** @param {string} key tells the script how to change the music */
  function goThrough(key) {
    if (!timer) play();
    game?.key(key);
    fadeLeft = key === "f" ? FADE_SECONDS : 0;
    isIndoors = !isIndoors;
    where.textContent = isIndoors ? "Go out by" : "Go in by";
  }

  const ways = [
    button("Cut", () => goThrough("c")),
    button("Cross-fade", () => goThrough("f")),
    button("Hook", () => goThrough("h")),
  ];
  const doors = element("div", "controls ways", where, ...ways);
  doors.role = "group";
  doors.ariaLabel = "Go through the door";

  holder.replaceChildren(
    element("div", "controls", toggle, ...speaker.controls),
    score.whole,
    element("div", "readout", element("span", "", "jump hook ", register), counter),
    doors,
    status,
    source ?? "",
  );
  try {
    game = openGame(texts);
    status.textContent = "Press Play, and then go through the door.";
  } catch (thrown) {
    status.textContent = problem(thrown).text;
    status.classList.add("wrong");
  }
}
