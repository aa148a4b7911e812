// Plays a game's sound through Web Audio, a frame's worth at a time.
//
// A browser lets a page make sound only after the reader has pressed something. So a `Speaker` is
// silent until its button is pressed, or until a handler of some other press calls `wake`.

import { button, element } from "./dom.js";

/** Samples in a second, as `take_sound` gives them. */
const RATE = 44100;
const CHANNELS = 2;
const FULL_SCALE = 32768;
/** In seconds: how long a piece waits after a silence, so that the next may come a little late. */
const CUSHION = 0.06;
/** Sound that would be later than this is not waited for. */
const LATEST = 0.35;
/** About how long a change of volume takes, which keeps it from clicking. */
const GLIDE = 0.01;

export class Speaker {
  /** @type {{ context: AudioContext, gain: GainNode } | null} */
  #output = null;
  /** @type {Set<AudioBufferSourceNode>} the pieces that have yet to end */
  #pieces = new Set();
  /** When the last of them ends, by the context's clock. */
  #end = 0;
  #isMuted = false;
  #toggle = button("Sound on", () => this.#setMuted(this.isOn));
  #volume = element("input", "volume");

  constructor() {
    Object.assign(this.#volume, { type: "range", min: 0, max: 100, value: 100, ariaLabel: "Volume" });
    this.#volume.addEventListener("input", () => this.#applyVolume());
    /** The button and the slider, for a row of controls. */
    this.controls = [this.#toggle, this.#volume];
  }

  /** Whether it is worth making sound for it. */
  get isOn() {
    return this.#output !== null && !this.#isMuted;
  }

  /** Turns the sound on, unless the reader has muted it. Call this while a press is being handled. */
  wake() {
    if (this.#isMuted) return;
    if (!this.#output) {
      try {
        const context = new AudioContext({ sampleRate: RATE });
        const gain = context.createGain();
        gain.connect(context.destination);
        this.#output = { context, gain };
      } catch {
        this.#toggle.textContent = "No sound";
        this.#toggle.disabled = true;
        return;
      }
    }
    this.#output.context.resume().catch(() => {});
    this.#toggle.textContent = "Mute";
    this.#applyVolume();
  }

  /**
   * Plays samples straight after those before them.
   * @param {Int16Array} samples left and right in turn
   */
  play(samples) {
    if (!this.#output || this.#isMuted || samples.length === 0) return;
    const { context, gain } = this.#output;

    const buffer = context.createBuffer(CHANNELS, samples.length / CHANNELS, RATE);
    for (let channel = 0; channel < CHANNELS; channel++) {
      const levels = buffer.getChannelData(channel);
      for (let index = 0; index < levels.length; index++) {
        levels[index] = samples[index * CHANNELS + channel] / FULL_SCALE;
      }
    }

    // The page's clock and the sound card's drift apart, so now and then they start afresh.
    if (this.#end > context.currentTime + LATEST) this.stop();
    if (this.#end <= context.currentTime) {
      this.#end = Math.ceil((context.currentTime + CUSHION) * RATE) / RATE;
    }

    const piece = new AudioBufferSourceNode(context, { buffer });
    piece.addEventListener("ended", () => this.#pieces.delete(piece));
    piece.connect(gain);
    piece.start(this.#end);
    this.#pieces.add(piece);
    this.#end += buffer.duration;
  }

  /** Drops what has not been heard yet. */
  stop() {
    for (const piece of this.#pieces) piece.stop();
    this.#pieces.clear();
    this.#end = 0;
  }

  /** @param {boolean} isMuted */
  #setMuted(isMuted) {
    this.#isMuted = isMuted;
    this.#toggle.textContent = "Sound on";
    this.stop();
    this.wake();
  }

  /** The slider is squared, so that equal steps sound about equal. */
  #applyVolume() {
    const level = (this.#volume.valueAsNumber / 100) ** 2;
    this.#output?.gain.gain.setTargetAtTime(level, this.#output.context.currentTime, GLIDE);
  }
}
