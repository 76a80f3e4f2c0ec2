// A page is the same game as the native one: the same output, exit code, fault, last picture and sound.
//
// MGJIT_CONFORMANCE names the folder of MakerGame's own suite, and MGJIT_KEPT one that holds generated programs.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { cpSync, existsSync, readFileSync, readdirSync } from "node:fs";
import path from "node:path";
import { after, describe, test } from "node:test";

import { assertSameRun, chromium, exitOf, folderWith, offered, open, pack, project } from "./support.js";
import { runHeadless, runNatively, tryToPack } from "./support.js";

const browser = await chromium();
after(() => browser.close());

/** Some tests write files beside themselves. */
const copy = folderWith();
for (const name of ["games", "tests/language", "tests/std", "tests/games", "tests/playthroughs"]) {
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
describe("language", together, () => compareAll(copy, "tests/language", 290));
describe("std", together, () => compareAll(copy, "tests/std", 100));
describe("games", together, () => compareAll(copy, "tests/games", 21));
describe("playthroughs", together, () => compareAll(copy, "tests/playthroughs", 1));

const { MGJIT_CONFORMANCE: conformance, MGJIT_KEPT: generated } = process.env;
describe("conformance", { ...together, skip: !conformance }, () => compareAll(conformance, "tests", 177));
for (const [MGJIT_OPT, query] of [["1", ""], ["1", "&stress"], ["0", "&stress"]]) {
  describe(`generated programs with MGJIT_OPT=${MGJIT_OPT}${query}`, { ...together, skip: !generated }, () =>
    compareAll(generated, ".", 30, { query, env: { MGJIT_OPT } }),
  );
}

async function compareSound(cwd, game, script) {
  const [words, wav] = [["--input", script], path.join(folderWith(), "native.wav")];
  await runNatively(cwd, game, [...words, "--wav", wav]);
  const tab = await open(browser, `${(await pack(cwd, game, { words })).url}?headless&wav`);
  assert.equal(await exitOf(tab), 0);
  const heard = await offered(tab, ".wav");
  await tab.close();
  assert(new Set(heard).size > 200, "it should not be silent");
  assert(heard.equals(readFileSync(wav)));
}

for (const game of ["tetris", "platformer", "egg", "ninja", "lantern/game"]) {
  test(`${game} has the same sound`, () => compareSound(copy, `games/${game}.mg`, `tests/games/${game.split("/")[0]}.input`));
}

// Each is alone in its page, whose player then has no other optional part.
const PICTURES = {
  "a.png": [],
  "a.gif": [],
  "a.bmp": [],
  "444.jpg": ["-sampling-factor", "1x1"],
  "422.jpg": ["-sampling-factor", "2x1"],
  "440.jpg": ["-sampling-factor", "1x2"],
  "420.jpg": ["-sampling-factor", "2x2"],
  "progressive.jpg": ["-sampling-factor", "2x2", "-interlace", "Plane", "-quality", "30"],
};
for (const [name, options] of Object.entries(PICTURES)) {
  test(`${name} has the same pixels`, async () => {
    const folder = folderWith({ "game.mg": `object main { event draw { std::spr::render(std::spr::load("${name}"), 0, 0); } }` });
    execFileSync("convert", ["-seed", "1", "-size", "403x301", "plasma:fractal", "-depth", "8", ...options, name], { cwd: folder });
    await compareFirstFrame(folder);
  });
}

for (const name of ["a440.flac", "a440.mp3", "ima-adpcm.wav"]) {
  test(`${name} has the same sound`, () => {
    const folder = folderWith({ "game.mg": `object main { event create { std::snd::play(std::snd::load("${name}")); } }`, "a.input": "30 end\n" });
    cpSync(path.join(project, "src/runtime/audio/fixtures", name), path.join(folder, name));
    return compareSound(folder, "game.mg", "a.input");
  });
}

test("text in a font has the same pixels", async () => {
  const draw = 'std::text::render_wrapped("Office AVATAR é Ж שלום السلام عليكم", 5, 12 * size - 90, 700, size * 1.1, 0);';
  const folder = folderWith({
    "game.mg": `object main { event draw { std::text::use_font("a.ttf"); for (int size = 8; size < 50; size += 4) ${draw} } }`,
    "a.ttf": readFileSync(execFileSync("fc-match", ["--format=%{file}", "DejaVu Sans"])),
  });
  await compareFirstFrame(folder);
});

async function compareFirstFrame(folder) {
  const web = await runHeadless(browser, (await pack(folder, "game.mg")).url, "&frames=1");
  assertSameRun(web, await runNatively(folder, "game.mg", ["--frames", "1", "--strict"]));
  assert.equal(web.stderr, "");
}
