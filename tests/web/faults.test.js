// What a page does when its game goes wrong, or goes further than a browser likes.

import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { after, test } from "node:test";

import { assertSameRun, chromium, exitOf, firefox, offered, open, packSource, project } from "./support.js";
import { runHeadless, runNatively, untilPrinted } from "./support.js";

const browser = await chromium();
after(() => browser.close());

async function runBothWays(source, { files, query, words, using = browser } = {}) {
  const { url, folder } = await packSource(source, files);
  const web = await runHeadless(using, url, query);
  assertSameRun(web, await runNatively(folder, "game.mg", words));
  return web;
}

test("a visitor's crash shows its line, and its recording fails in the same way natively", async () => {
  const { url, folder } = await packSource(`object main {
    int lives[3]; int presses;
    event create { std::save::set_name("crash"); std::print::s("ready"); }
    event key(std::key::Space) {
        presses++;
        lives[presses * (std::save::get("step", 0) + std::math::irandom(9) + std::time::year())] = 1; // <b>&amp;
    }
}`);
  const save = () => localStorage.setItem("mgjit/saves/crash", '{"mgjit-save": 1, "values": {"step": "70000"}}');
  const tab = await open(browser, url, (tab) => tab.evaluateOnNewDocument(save));
  await untilPrinted(tab, "ready");
  await tab.keyboard.press("Space");
  assert.equal(await exitOf(tab), 3);
  const shown = await tab.$eval("#ending", (ending) => ending.innerText);
  assert.match(shown, /index 7\d{4} is outside[^]*game.mg:6[^]*<b>&amp;[^]*Save game-crash.input/);

  writeFileSync(path.join(folder, "crash.input"), await offered(tab, ".input"));
  const native = await runNatively(folder, "game.mg", ["--input", "crash.input"]);
  assert.deepEqual([native.exit, native.stderr], [3, `${await tab.$eval("#message", (pre) => pre.textContent)}\n\n`]);
  await tab.close();
});

for (const [name, source] of Object.entries({
  "an empty loop": "object main { event step { while (true) { } } }",
  "a loop of slow calls": `object main { event step {
      list<int> items; for (int i = 0; i < 300000; i++) items.add(i);
      while (true) items.sort();
  } }`,
  "a recursion with no loop": "int f(int n) { return n < 2 ? n : f(n - 1) + f(n - 2); } object main { event step { std::print::i(f(99)); } }",
  "objects that make more": "object main { event step { create main; destroy this; } }",
})) {
  test(`${name} times out`, async () => {
    const web = await runHeadless(browser, (await packSource(source)).url, "&timeout=0.5");
    assert.equal(web.exit, 4);
    assert.match(web.message, /timed out: the game was still (here|busy) after 0.5 s/);
  });
}

test("a visitor's endless loop ends in the timeout error", async () => {
  const tab = await open(browser, (await packSource("object main { event step { while (true) { } } }")).url);
  assert.equal(await exitOf(tab), 4);
  assert.match(await tab.$eval("#message", (pre) => pre.textContent), /still here after 10 s[^]*while \(true\)/);
  await tab.close();
});

const DEEP = `int cells[300][300];
int fill(int x, int y) {
    if (x < 0 || y < 0 || x >= 300 || y >= 300 || cells[x][y] != 0) return 0;
    cells[x][y] = 1;
    return 1 + fill(x + 1, y) + fill(x - 1, y) + fill(x, y + 1) + fill(x, y - 1);
}
string odd(int n, float f, string names[2]) {
    int big[1500]; big[n % 1500] = n;
    list<string> kept = ["a" + n, names[n % 2]];
    string below = "";
    for (int i = 0; i < 2; i++) if (i == n % 2) below = n == 0 ? "" + f : even(n - 1, f + 0.5);
    return n % 4000 == 1 ? below + kept[0] + kept[1] + big[n % 1500] : below;
}
string even(int n, float f) { return odd(n, f, ["x" + n, "y" + n]); }
object node { node next; virtual int length() { return next == none ? 1 : 1 + next.length(); } }
object leaf : node { int length() { return next == none ? 2 : 2 + next.length(); } }
object main { event create {
    std::print::i(fill(0, 0));
    std::print::s(even(12000, 0));
    node first;
    for (int i = 0; i < 30000; i++) { node made = create node; if (i % 3 == 0) made = create leaf; made.next = first; first = made; }
    std::print::i(first.length());
    std::game::end();
} }`;

test("recursion goes deeper than a browser's stack", async () => {
  assert.match((await runBothWays(DEEP)).stdout, /^90000\n6000.0a1y11a4001y4001.*\n40000\n$/);
  const other = await firefox();
  after(() => other.close());
  assert.equal((await runBothWays(DEEP, { using: other })).exit, 0);
});

test("values in deep frames survive collections", async () => {
  const source = DEEP.replace("12000", "2100").replace("30000", "3");
  assert.equal((await runBothWays(source, { query: "&stress" })).exit, 0);
});

test("an endless recursion, and a fault at the bottom of a deep one, have the same messages", async () => {
  const recursion = (end) => `int f(int n) { int a[2]; ${end} return g(n + 1) + a[n % 2]; } int g(int n) { return f(n) * 3; }
object main { event create { std::print::i(f(0)); } }`;
  assert.match((await runBothWays(recursion(""))).message, /calls have gone too deep/);
  assert.match((await runBothWays(recursion("if (n == 9000) return a[n];"))).message, /index 9000 is outside/);
});

test("a long chain of different functions needs no more of the browser's stack", async () => {
  const chain = Array.from({ length: 9000 }, (_, n) => `int f${n}(int x) { return x < 0 ? f${n + 1}(x) * f${n + 1}(x + 1) : f${n + 1}(x + 1) + 1; }`);
  const source = `${chain.join("\n")} int f9000(int x) { return x; }
object main { event create { std::print::i(f0(std::time::frame())); std::game::end(); } }`;
  assert.equal((await runBothWays(source)).stdout, "18000\n");
});

test("memory runs out in the same way", async () => {
  const source = 'list<string> all; object main { event step { while (true) all.add("item " + all.length); } }';
  const web = await runBothWays(source, { query: "&max-memory=32", words: ["--max-memory", "32"] });
  assert.match(web.message, /its limit is 32 MiB/);
});

test("files of every kind are read alike, whole or damaged", async () => {
  const fixture = (name) => readFileSync(path.join(project, "src/runtime/audio/fixtures", name));
  const sounds = ["a440.flac", "a440.mp3", "a440.ogg", "ima-adpcm.wav", "chord-6.ogg"];
  const files = Object.fromEntries(sounds.flatMap((name) => [[name, fixture(name)], [`cut-${name}`, fixture(name).subarray(0, 90)]]));
  const plays = Object.keys(files).map((name) => `show(std::snd::load("${name}"));`);
  files["old.txt"] = Buffer.from("Voilà l'été\r\nà Noël", "latin1");
  files["wide.txt"] = Buffer.from("\uFEFFwide é\r\n", "utf16le");
  const { url, folder } = await packSource(`void show(sound s) { std::print::f(std::snd::length(s)); std::snd::play(s); }
object main { event create { ${plays.join(" ")} std::print::s(std::file::read("old.txt") + std::file::read("wide.txt")); } }`, files);
  const native = await runNatively(folder, "game.mg", ["--frames", "30", "--wav", "native.wav"]);
  const tab = await open(browser, `${url}?headless&frames=30&wav`);
  assert.equal(await exitOf(tab), 0);
  assert.equal(`${tab.printed.join("\n")}\n`, native.stdout);
  assert((await offered(tab, ".wav")).equals(readFileSync(path.join(folder, "native.wav"))));
  await tab.close();
});
