// The checked exercises: each can be failed and can be solved, and a check catches what it says.

import assert from "node:assert/strict";
import { readFileSync, readdirSync } from "node:fs";
import { basename, join } from "node:path";
import { after, test } from "node:test";

import { conditions } from "../src/playground/goal.js";
import { initSync } from "../src/playground/wasm/playground.js";
import { BOOK, openSite } from "./site.js";

initSync({ module: readFileSync(join(BOOK, "playground/wasm/playground_bg.wasm")) });
const site = await openSite();
after(() => site.close());

const EXERCISES = join(BOOK, "../exercises");
const read = (name) => readFileSync(join(EXERCISES, name), "utf8");
const answerTo = (name) => read(name.replace(/\.\w+$/, ".answer$&"));

const starts = readdirSync(EXERCISES, { recursive: true }).filter((name) =>
  /^[^.]+\.(asm|gml|sc|ros)$/.test(name),
);
const chapters = new Set(starts.map((name) => name.split("/")[0]));

for (const chapter of chapters) {
  test(`${chapter}: each exercise starts unsolved, and its answer solves it`, () =>
    site.visit(`${chapter}.html`, async (page) => {
      for (const name of starts.filter((name) => name.startsWith(`${chapter}/`))) {
        const lab = page.locator(`.live[data-exercise="${name}"]`);
        const check = async () => {
          await lab.getByRole("button", { name: "Check" }).click();
          return lab.locator(".verdict").innerText();
        };
        assert.equal(await check(), "Not yet.", name);

        await lab.locator("textarea").fill("nonsense !");
        assert.equal(await check(), "Not yet: it does not build.", name);

        await lab.locator("textarea").fill(answerTo(name));
        assert.equal(
          await check(),
          "Solved.",
          `${basename(name)}: ${await lab.locator(".goal").innerText()}`,
        );
      }
    }));
}

/** Six instructions, of 2 + 2 + 1 + 3 + 1 + 1 bytes by the opcode table. */
const SUM = `.machine scumm6
.script 1
pushByte 2
pushByte 3
add
writeWordVar g100
breakHere
stop
`;
const PRINTS = '.machine scumm5\n.script 1\nprint 253, "A"\nstop\n';

const JUDGEMENTS = [
  [PRINTS, { cases: [{ prints: ["A"] }] }, null],
  [PRINTS, { cases: [{ prints: ["B"] }] }, /printed “A”/],
  [PRINTS, { cases: [{ prints: ["B"], given: { 'print  253, "A"': 'print 253, "B"' } }] }, null],
  [PRINTS, { cases: [{ given: { "move g1, 2": "" } }] }, /Put the line/],
  [PRINTS, { cases: [{ halts: "stack" }] }, /no halt/],
  [SUM, { cases: [{ given: { "pushByte 3": "" }, halts: "stack" }] }, null],
  [SUM, { cases: [{ given: { "pushByte 3": "" } }] }, /It halted/],
  [SUM, { cases: [{ given: { stop: "again: jump again" } }] }, /still running/],
  [SUM, { cases: [{ ends_in_frame: 500 }] }, /It ended in frame/],
  [SUM, { cases: [], keep: ["mul"] }, /“mul” is gone/],
  [SUM, { cases: [], uses: ["mul"] }, /no mul/],
  [SUM, { cases: [], uses: ["push"] }, /no push/],
  [SUM, { cases: [], without: ["add"] }, /has add/],
  [SUM, { cases: [], max_bytes: 9 }, /needs 10/],
  [SUM, { cases: [], max_steps: 5 }, /needs 6/],
  [SUM, { cases: [], max_stack: 1 }, /needs 2/],
  [SUM, { cases: [], max_stack: 2 }, null],
];

test("each kind of condition can be met, and can be missed", () => {
  for (const [text, goal, expected] of JUDGEMENTS) {
    const [condition] = conditions("answer.asm", goal);
    const fault = condition.fault(text);
    if (expected === null) assert.equal(fault, null, condition.wish);
    else assert.match(fault ?? "(met)", expected, condition.wish);
  }
});
