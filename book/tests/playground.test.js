// The playground, used as a reader uses it.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { gzipSync } from "node:zlib";

import { BOOK, openSite } from "./site.js";

const site = await openSite();
after(() => site.close());

/** For each machine, a program that prints one string. */
const PRINTS = {
  scumm5: (text) => `.machine scumm5\n.script 1\nprint 253, "${text}"\nstop\n`,
  scumm6: (text) => `.machine scumm6\n.script 1\nprintDebug.begin\nprintDebug.text "${text}"\nstop\n`,
  gmbc16: (text) =>
    `.machine gmbc16\npush.s "${text}"\nconv.s.v\ncall.i show_debug_message(argc=1)\npopz.v\n`,
  scm: (text) => `.machine scm\n.game sa\nWRITE_DEBUG "${text}"\nTERMINATE_THIS_SCRIPT\n`,
};

const press = (widget, name) => widget.getByRole("button", { name, exact: true }).click();
const read = (widget, selector) => widget.locator(selector).first().innerText();
const withLab = (machine, use) =>
  site.visit("playground.html", (page) => use(page.locator(`#lab-${machine}.live`), page));

for (const [machine, prints] of Object.entries(PRINTS)) {
  test(`${machine}: an example is edited, run and stepped back`, () =>
    withLab(machine, async (lab) => {
      await lab.locator("textarea").fill(prints("EDITED"));
      assert.ok((await lab.locator(".bytes .field").count()) > 0);
      await press(lab, "Run");
      await lab.locator(".status", { hasText: "finished" }).waitFor();
      assert.match(await read(lab, ".output .body"), /EDITED/);
      const steps = Number(/after (\d+) steps/.exec(await read(lab, ".status"))[1]);
      for (let step = steps - 1; step >= 0; step--) {
        await press(lab, "Back");
        assert.match(await read(lab, ".status"), new RegExp(`step ${step}\\n`));
      }
      assert.doesNotMatch(await read(lab, ".output .body"), /EDITED/);
    }));

  test(`${machine}: an assembler's error is shown at its line`, () =>
    withLab(machine, async (lab) => {
      const lines = prints("A").split("\n");
      await lab.locator("textarea").fill(lines.toSpliced(2, 0, "  nonsense").join("\n"));
      assert.match(await read(lab, ".status.wrong"), /\.asm:3:3: /);
      assert.equal(await read(lab, ".gutter .faulty"), "3");
    }));

  test(`${machine}: a printed tag stays text`, () =>
    withLab(machine, async (lab, page) => {
      await lab.locator("textarea").fill(prints("<script>hit=1</script><img src=x>"));
      await press(lab, "Run");
      await lab.locator(".output .body", { hasText: "<script>hit=1</script>" }).waitFor();
      assert.equal(await lab.locator("script, img").count(), 0);
      assert.equal(await page.evaluate("window.hit"), undefined);
    }));
}

test("an endless loop is stopped, and the page answers meanwhile", () =>
  withLab("scm", async (lab, page) => {
    await lab.locator("textarea").fill(".machine scm\n.game sa\nagain:\nWAIT 0\nGOTO @again\n");
    await press(lab, "Run");
    await lab.locator(".status", { hasText: /frame \d{3}/ }).waitFor();
    await press(lab, "Stop");
    const stopped = await read(lab, ".status");
    await page.waitForTimeout(200);
    assert.equal(await read(lab, ".status"), stopped);

    await lab.locator("textarea").fill(".machine scm\n.game sa\nagain:\nGOTO @again\n");
    await press(lab, "Run");
    await lab.locator(".status.wrong", { hasText: "runaway loop" }).waitFor();
  }));

test("an example lists the program's variables, even at zero, and not the engine's", () =>
  withLab("scumm5", async (lab) => {
    const source = ".machine scumm5\n.var coins = g100\n.script 1\nmove g200, 7\nbreakHere\nstop\n";
    await lab.locator("textarea").fill(source);
    await press(lab, "Frame");
    assert.deepEqual(await lab.locator(".variables td").allInnerTexts(), ["coins", "0", "g200", "7"]);
  }));

test("an example works by keyboard", () =>
  withLab("scumm6", async (lab, page) => {
    await lab.locator("textarea").focus();
    for (const key of ["Tab", "Tab", "Enter", "Space", "ArrowRight"]) await page.keyboard.press(key);
    assert.match(await read(lab, ".status"), /step 2\n/);
  }));

test("one program steps on four machines", () =>
  site.visit("side-by-side.html", async (page) => {
    const widget = page.locator(".four-ways.live").first();
    await widget.locator("textarea").fill("script main {\n var n = 50000\n print n * n\n}");
    await press(widget, "Next line");
    await press(widget, "Run");
    await widget.getByRole("button", { name: "Run" }).waitFor();
    const outputs = await widget.locator(".output .body").allInnerTexts();
    const last = outputs.map((text) => text.split("\n").at(-1));
    assert.deepEqual(last, ["-1794967296", "-1794967296", "2500000000", "-1794967296"]);
    await press(widget, "Line before");
    assert.doesNotMatch(await read(widget, ".scumm5 .status"), /finished/);
  }));

test("lighthouse is played by its walkthrough's first clicks", () =>
  site.visit("play.html", async (page) => {
    const game = page.locator(".game.live");
    const canvas = game.locator("canvas");
    const walkthrough = readFileSync(join(BOOK, "../../samples/scumm5/lighthouse/walkthrough.txt"), "utf8");
    const clicks = [...walkthrough.matchAll(/^ *(\d+) +(r?)click +(\d+) +(\d+)/gm)].slice(0, 5);
    const advanceTo = (frame) =>
      game.evaluate((holder, frame) => {
        const button = [...holder.querySelectorAll("button")].find((one) => one.textContent === "One frame");
        do button.click();
        while (Number(holder.querySelector(".counter").textContent.slice(6)) < frame);
      }, frame);
    const box = await canvas.boundingBox();

    await advanceTo(Number(clicks[0][1]));
    const introduction = await read(game, ".output .body");
    for (const [, frame, isRight, x, y] of clicks) {
      await advanceTo(Number(frame));
      const position = {
        x: ((Number(x) + 0.5) * box.width) / 320,
        y: ((Number(y) + 0.5) * box.height) / 200,
      };
      await canvas.click({ position, button: isRight ? "right" : "left" });
    }
    await advanceTo(Number(clicks.at(-1)[1]) + 100);
    assert.match((await read(game, ".output .body")).slice(introduction.length), /brass key[^]*\[room 2\]/);
    assert.match(await read(game, ".threads .body"), /\.asm:\d+/);
    const colours = await canvas.evaluate(
      (own) => new Set(new Uint32Array(own.getContext("2d").getImageData(0, 0, 320, 200).data.buffer)).size,
    );
    assert.ok(colours > 16, `${colours} colours`);
  }));

test("Escape reaches the game, and skips its opening", () =>
  site.visit("play.html", async (page) => {
    const game = page.locator(".game.live");
    const opening = async (key) => {
      await press(game, "Restart");
      await press(game, "One frame");
      await game.evaluate((holder, key) => {
        const button = [...holder.querySelectorAll("button")].find((one) => one.textContent === "One frame");
        const frame = () => Number(holder.querySelector(".counter").textContent.slice("frame ".length));
        while (frame() < 60) button.click();
        holder.querySelector("canvas").dispatchEvent(new KeyboardEvent("keydown", { key }));
        while (frame() < 370) button.click();
      }, key);
      return (await read(game, ".output .body")).split("\n").length;
    };
    assert.ok((await opening("Escape")) < (await opening("Shift")));
  }));

/** A game that plays one effect again and again. */
const TONE_GAME = `.machine scumm5
.resource sound, 1, "tone"
.script 1
move timer_next, 6
print 253, "Listen."
again: startSound 1
delay 60
jump again
`;

/** A sound resource: one second of a square wave, in 10,000 samples of a byte each. */
function tone() {
  const block = (tag, header, ...parts) => {
    const body = Buffer.concat(parts);
    const size = Buffer.alloc(4);
    size.writeUInt32BE(header + body.length);
    return Buffer.concat([Buffer.from(tag), size, body]);
  };
  const wave = Buffer.from(Array.from({ length: 10000 }, (_, index) => (index % 20 < 10 ? 64 : 192)));
  const samples = block("AUdt", 0, Buffer.from([1, 0x12, 0x27, 0, 156, 0]), wave, Buffer.from([0]));
  const effect = block("SBL ", 0, block("AUhd", 0, Buffer.from([0, 0, 0x80])), samples);
  return block("SOUN", 8, block("SOU ", 0, effect));
}

/** Runs in the page: notes each piece of sound that is started, and each volume that is set. */
function eavesdrop() {
  const { AudioBufferSourceNode, AudioParam } = globalThis;
  const heard = (globalThis.heard = { pieces: [], volumes: [] });
  const { start } = AudioBufferSourceNode.prototype;
  AudioBufferSourceNode.prototype.start = function (when) {
    const peak = this.buffer.getChannelData(0).reduce((most, level) => Math.max(most, Math.abs(level)), 0);
    const { currentTime, state } = this.context;
    heard.pieces.push({ when, end: when + this.buffer.duration, wait: when - currentTime, peak, state });
    start.call(this, when);
  };
  const { setTargetAtTime } = AudioParam.prototype;
  AudioParam.prototype.setTargetAtTime = function (level, ...rest) {
    heard.volumes.push(level);
    return setTargetAtTime.call(this, level, ...rest);
  };
}

test("a game is heard after a press, piece upon piece, until it is muted or paused", (context) =>
  site.visit("play.html", async (page) => {
    const game = page.locator(".game.live");
    const count = () => page.evaluate("heard.pieces.length");
    const staysSilent = async () => {
      const before = await count();
      await page.waitForTimeout(400);
      assert.equal(await count(), before);
    };
    await page.evaluate(eavesdrop);

    const folder = mkdtempSync(join(tmpdir(), "vmzoo-"));
    context.after(() => rmSync(folder, { recursive: true }));
    writeFileSync(join(folder, "game.asm"), TONE_GAME);
    writeFileSync(join(folder, "tone"), tone());
    await game
      .locator("input[type=file]")
      .setInputFiles(["game.asm", "tone"].map((name) => join(folder, name)));
    await game.locator(".output .body", { hasText: "Listen." }).waitFor();
    await staysSilent();

    await game.locator("canvas").click();
    await page.waitForFunction("heard.pieces.filter((piece) => piece.state === 'running').length > 15");
    const pieces = await page.evaluate("heard.pieces");
    const joins = pieces.slice(1).filter((piece, index) => Math.abs(piece.when - pieces[index].end) < 1e-6);
    assert.ok(joins.length > pieces.length / 2, `${joins.length} of ${pieces.length} follow without a gap`);
    assert.ok(pieces.every((piece) => piece.wait < 0.4));
    assert.ok(pieces.some((piece) => piece.peak > 0.1));

    await game.getByRole("slider", { name: "Volume" }).fill("50");
    assert.equal(await page.evaluate("heard.volumes.at(-1)"), 0.25);
    await press(game, "Mute");
    await game.locator("canvas").click();
    await staysSilent();

    const muted = await count();
    await press(game, "Sound on");
    await page.waitForFunction(`heard.pieces.length > ${muted}`);
    await press(game, "Pause");
    await staysSilent();
  }));

test("the reader's own files are opened in the page, or refused by name", (context) =>
  site.visit("play.html", async (page) => {
    const game = page.locator(".game.live");
    const choose = (files) => game.locator("input[type=file]").setInputFiles(files);
    await choose({ name: "game.zip", mimeType: "application/zip", buffer: Buffer.from("PK\x03\x04....") });
    await game.locator(".status.wrong", { hasText: "game.zip: this is a ZIP archive" }).waitFor();

    const folder = mkdtempSync(join(tmpdir(), "vmzoo-"));
    context.after(() => rmSync(folder, { recursive: true }));
    execFileSync("cargo", ["run", "--quiet", "--", "build", "scumm6/hello", "-o", folder], {
      stdio: "ignore",
    });
    await choose(readdirSync(folder).map((name) => join(folder, name)));
    await game.locator(".output .body", { hasText: "Hello from SCUMM v6." }).waitFor();
  }));

test("without the playground a page keeps its listing, and says how to get it", () =>
  site.visit(
    "playground.html",
    async (page) => {
      assert.match(await read(page, "#lab-scumm5 .no-playground"), /book\/build/);
      assert.match(await read(page, "#lab-scumm5 code"), /\.machine scumm5/);
    },
    { playground: false },
  ));

test("the playground is under 2.5 MB gzipped", () => {
  const folder = join(BOOK, "playground");
  const files = readdirSync(folder, { recursive: true }).filter((name) => /\.(js|wasm)$/.test(name));
  const size = files.reduce((sum, name) => sum + gzipSync(readFileSync(join(folder, name))).length, 0);
  assert.ok(size > 100_000 && size < 2_500_000, `${size} bytes`);
});
