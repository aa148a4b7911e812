// The door in the chapter on iMUSE. The page's clock is the test's, so that a slow computer
// cannot miss a bar.

import assert from "node:assert/strict";
import { after, test } from "node:test";

import { openSite } from "./site.js";

const site = await openSite();
after(() => site.close());

/** A bar of the waltz: three beats, at 100 a minute. */
const BAR_MILLISECONDS = 1800;

/** Runs in the page. Keeps the loudest sample that is handed to the browser to play. */
function listen() {
  window.loudest = 0;
  const start = AudioBufferSourceNode.prototype.start;
  AudioBufferSourceNode.prototype.start = function (...when) {
    for (const level of this.buffer.getChannelData(0)) window.loudest = Math.max(window.loudest, level);
    start.apply(this, when);
  };
}

async function openDoor(page) {
  const door = page.locator(".door.live");
  await door.waitFor();
  await page.evaluate(listen);
  await page.clock.install({ time: 0 });
  await page.clock.pauseAt(3_600_000);
  return {
    door,
    press: (name) => door.getByRole("button", { name, exact: true }).press("Enter"),
    /** The passage and the bar that hold the playhead, such as "shore 2". */
    place: () =>
      door.locator(".bar:has(.playhead)").evaluate((bar) => {
        const title = bar.closest(".passage").querySelector(".title");
        return `${title.firstChild.textContent} ${bar.textContent}`;
      }),
  };
}

test("by keyboard, the hook is set at once and the music waits for the bar line", () =>
  site.visit("imuse.html", async (page) => {
    const { door, press, place } = await openDoor(page);
    await press("Play");
    await page.clock.runFor(1.2 * BAR_MILLISECONDS);
    assert.equal(await door.locator(".armed").count(), 0);
    assert.ok((await page.evaluate(() => window.loudest)) > 0.05);

    await press("Hook");
    await page.clock.runFor(0.7 * BAR_MILLISECONDS);
    assert.equal(await place(), "shore 2");
    assert.equal(await door.locator(".register.armed").innerText(), "129");
    assert.equal(await door.locator(".bar.armed").count(), 8);

    await page.clock.runFor(0.2 * BAR_MILLISECONDS);
    assert.equal(await place(), "doorway 1");
    await page.clock.runFor(BAR_MILLISECONDS);
    assert.equal(await place(), "kitchen 1");

    await press("Pause");
    await page.clock.runFor(2 * BAR_MILLISECONDS);
    assert.equal(await place(), "kitchen 1");
  }));

test("on a phone, a cut and a cross-fade leave in the middle of a bar", () =>
  site.visit(
    "imuse.html",
    async (page) => {
      const { door, press, place } = await openDoor(page);
      await press("Play");
      for (const [way, goal] of [
        ["Cut", "kitchen 1"],
        ["Cross-fade", "shore 1"],
      ]) {
        await page.clock.runFor(300);
        await press(way);
        await page.clock.runFor(200);
        assert.equal(await place(), goal);
      }
      assert.match(await door.innerText(), /Both tunes are playing/);
      assert.ok(await door.evaluate((holder) => holder.scrollWidth <= holder.clientWidth));
    },
    { width: 390 },
  ));

test("without the playground, the page says how to hear the same", () =>
  site.visit(
    "imuse.html",
    async (page) => {
      await page.locator(".door .no-playground").waitFor();
      assert.match(await page.locator(".door").innerText(), /running the commands below/);
      assert.match(await page.locator("main").innerText(), /vmzoo run door.asm .* --audio hook.wav/);
    },
    { playground: false },
  ));
