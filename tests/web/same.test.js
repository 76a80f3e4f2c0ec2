// A page is the same game as the native one: the same output, exit code, fault, last picture and sound.
//
// MGJIT_CONFORMANCE names the folder of MakerGame's own suite, and MGJIT_KEPT one that holds random programs.

import assert from "node:assert/strict";
import { cpSync, existsSync, readFileSync, readdirSync } from "node:fs";
import path from "node:path";
import { after, describe, test } from "node:test";

import { assertSameRun, chromium, exitOf, folderWith, offered, open, pack, project } from "./support.js";
import { runHeadless, runNatively, tryToPack } from "./support.js";

const browser = await chromium();
after(() => browser.close());

/** Some tests write files beside themselves. */
const copy = folderWith();
for (const name of ["games", "tests/language", "tests/std", "tests/games"]) {
  cpSync(path.join(project, name), path.join(copy, name), { recursive: true });
}

/** Each game under a folder that `mgjit test` would run, with its script. */
function* programs(cwd, folder) {
  for (const name of readdirSync(path.join(cwd, folder), { recursive: true }).sort()) {
    const file = path.join(folder, name);
    const beside = (ending) => file.replace(/\.\w+$/, ending);
    const has = (ending) => existsSync(path.join(cwd, beside(ending)));
    const text = () => readFileSync(path.join(cwd, file), "latin1");
    if (name.endsWith(".mg") && ([".out", ".png", ".input", ".err"].some(has) || /\/\/\s*expect/.test(text()))) {
      yield { name: file, game: file, script: has(".input") && beside(".input") };
    } else if (name.endsWith(".input") && !has(".mg") && /^game /m.test(text())) {
      yield { name: file, game: path.join(path.dirname(file), text().match(/^game "?([^"\r\n]+)/m)[1]), script: file };
    }
  }
}

function compareAll(cwd, folder, least, { query, env } = {}) {
  const all = [...programs(cwd, folder)];
  assert(all.length >= least, `only ${all.length} programs were found in ${folder}`);
  for (const { name, game, script } of all) {
    test(name, async (context) => {
      const words = script ? ["--input", script] : [];
      const packed = await tryToPack(cwd, game, { words, env });
      if (packed.stderr.includes("has a `reload`")) return context.skip("it needs a reload");
      const native = await runNatively(cwd, game, words);
      if (packed.exit !== 0) return assert.deepEqual([packed.exit, packed.stderr], [native.exit, native.stderr]);
      assertSameRun(await runHeadless(browser, packed.url, query), native);
    });
  }
}

const together = { concurrency: 3 };
describe("language", together, () => compareAll(copy, "tests/language", 99));
describe("std", together, () => compareAll(copy, "tests/std", 25));
describe("games", together, () => compareAll(copy, "tests/games", 21));

const { MGJIT_CONFORMANCE: conformance, MGJIT_KEPT: random } = process.env;
describe("conformance", { ...together, skip: !conformance }, () => compareAll(conformance, "tests", 177));
for (const level of ["0", "1"]) {
  describe(`random programs with MGJIT_OPT=${level}`, { ...together, skip: !random }, () =>
    compareAll(random, ".", 30, { query: "&collect", env: { MGJIT_OPT: level } }),
  );
}

test("Tetris has the same sound", async () => {
  const folder = folderWith({ keys: "5 press Space\n40 press Left\n60 press Space\n90 press X\n120 press Space\n600 end\n" });
  const [words, wav] = [["--input", path.join(folder, "keys")], path.join(folder, "native.wav")];
  await runNatively(copy, "games/tetris.mg", [...words, "--wav", wav]);
  const tab = await open(browser, `${(await pack(copy, "games/tetris.mg", { words })).url}?headless&wav`);
  assert.equal(await exitOf(tab), 0);
  const heard = await offered(tab, ".wav");
  assert(new Set(heard).size > 200, "it should not be silent");
  assert(heard.equals(readFileSync(wav)));
});
