// The web section of `cargo bench`: pages in Chromium, beside native mgjit and love.js. It takes the workloads' names.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync, statSync } from "node:fs";
import path from "node:path";
import { gzipSync } from "node:zlib";

import { chromium, exitOf, folderWith, mgjit, offered, open, pack, project, serve } from "./support.js";

const RUNS = Number(process.env.MGJIT_BENCH_RUNS ?? 5);
const GAMES = ["tetris", "platformer", "swarm", "egg", "ninja", "blox", "lantern/game", "patience/game"];
const workloads = path.join(project, "tests/bench/workloads");

const row = (...cells) => console.log(`| ${cells.join(" | ")} |`);
const heading = (...cells) => console.log(`\n| ${cells.join(" | ")} |\n|${" --- |".repeat(cells.length)}`);
const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
const geometricMean = (values) => values.reduce((product, value) => product * value, 1) ** (1 / values.length);
const ms = (time) => `${time.toFixed(time < 10 ? 1 : 0)} ms`;
const verdict = (isMet) => (isMet ? "yes" : "**no**");

async function timed(work) {
  const began = performance.now();
  await work();
  return performance.now() - began;
}

/** The median of each measure, which are taken in turn. */
async function race(...measures) {
  const times = measures.map(() => []);
  for (let run = 0; run < RUNS; run++) {
    for (const [index, measure] of measures.entries()) times[index].push(await measure());
  }
  return times.map(median);
}

/** From when the game's code is linked, which is before the browser compiles any of it, to the end of the run. */
async function inPage(url, prints) {
  const clock = () => {
    const { instantiate } = WebAssembly;
    WebAssembly.instantiate = (...values) => ((globalThis.began = performance.now()), instantiate(...values));
    new MutationObserver(() => (globalThis.ended = performance.now())).observe(document, { subtree: true, attributeFilter: ["data-exit"] });
  };
  const tab = await open(browser, "about:blank", (tab) => tab.evaluateOnNewDocument(clock));
  // A new tab keeps both processors busy for a moment.
  await new Promise((resolve) => setTimeout(resolve, 400));
  await tab.goto(`${url}?headless`);
  assert.deepEqual([await exitOf(tab), `${tab.printed.join("\n")}\n`], [0, prints]);
  const time = await tab.evaluate(() => globalThis.ended - globalThis.began);
  await tab.close();
  return time;
}

/** Only the Lua is timed, and only once, since it takes seconds. */
async function inLoveJs(name, prints) {
  const game = folderWith({
    "work.lua": readFileSync(path.join(workloads, `${name}.lua`)),
    "conf.lua": "function love.conf(t) t.window = false; t.modules.audio = false; t.modules.graphics = false end",
    "main.lua": `local began = love.timer.getTime(); local ok, why = pcall(require, "work")
print(ok and "took " .. 1000 * (love.timer.getTime() - began) or "took NaN " .. why); love.event.quit()`,
  });
  const site = folderWith();
  const loveJs = path.join(import.meta.dirname, "node_modules/love.js/index.js");
  execFileSync(process.execPath, [loveJs, "--compatibility", "--title", name, "--memory", String(512 << 20), game, site]);
  let said;
  const tab = await open(browser, `http://127.0.0.1:${await serve(site)}/index.html`, (tab) => {
    said = new Promise((resolve) => tab.on("console", (message) => message.text().startsWith("took ") && resolve(message.text())));
  });
  const time = parseFloat((await said).slice(5));
  await tab.close();
  assert(Number.isNaN(time) || tab.printed.includes(prints.trim().split("\n")[0]), tab.printed.join("\n"));
  return time;
}

async function computing(names) {
  heading("workload", "page", "native", "× native", "love.js", "times faster");
  const [ratios, gains] = [[], []];
  for (const name of names) {
    const prints = readFileSync(path.join(workloads, `${name}.out`), "utf8");
    const { url } = await pack(workloads, `${name}.mg`);
    const natively = async () => assert.equal((await mgjit(workloads, ["--headless", `${name}.mg`])).stdout, prints);
    const [page, native] = await race(() => inPage(url, prints), () => timed(natively));
    const love = await inLoveJs(name, prints);
    ratios.push(page / native);
    gains.push(...(love ? [love / page] : []));
    row(name, ms(page), ms(native), (page / native).toFixed(2), ...(love ? [ms(love), (love / page).toFixed(0)] : ["cannot run it", ""]));
  }
  const mean = geometricMean(ratios);
  row("**geometric mean**", "", "", `**${mean.toFixed(2)}** (at most 1.5: ${verdict(mean <= 1.5)})`, "", geometricMean(gains).toFixed(0));
}

/** Each game plays the script of its test for ten seconds, with its sound. */
async function games() {
  heading("game", "frames a second", "pictures a second", "work a frame: median", "99th in 100", "60 a second");
  for (const name of GAMES) {
    const { url } = await pack(project, `games/${name}.mg`, { words: ["--input", `tests/games/${name.split("/")[0]}.input`] });
    const watch = () => {
      const ask = requestAnimationFrame;
      let began;
      globalThis.shown = [];
      globalThis.requestAnimationFrame = (run) => ask((now) => ((began = performance.now()), run(now)));
      const { putImageData } = CanvasRenderingContext2D.prototype;
      CanvasRenderingContext2D.prototype.putImageData = function (...values) {
        putImageData.apply(this, values);
        globalThis.shown.push([began, performance.now() - began]);
      };
    };
    const tab = await open(browser, `${url}?frames=600`, (tab) => tab.evaluateOnNewDocument(watch));
    await tab.waitForFunction(() => globalThis.shown.length > 0);
    await tab.keyboard.press("Shift");
    assert.equal(await exitOf(tab), 0);
    const [shown, frames] = [await tab.evaluate(() => globalThis.shown), Number(String(await offered(tab, ".input")).match(/(\d+) end/)[1])];
    await tab.close();
    const seconds = (shown.at(-1)[0] - shown[0][0]) / 1000;
    const work = shown.map(([, time]) => time).sort((a, b) => a - b);
    const [rate, pictures] = [frames, shown.length].map((count) => (count - 1) / seconds);
    row(name, rate.toFixed(1), pictures.toFixed(1), ms(median(work)), ms(work[Math.floor(0.99 * work.length)]), verdict(pictures >= 58.5));
  }
}

async function packing() {
  heading("game", "its files", "page, gzipped", "zip", "packing the page", "the zip", "an executable");
  for (const game of ["examples/hello", ...GAMES]) {
    const main = `games/${game}.mg`;
    const [page, zip] = [await pack(project, main), await pack(project, main, { name: "game.zip" })];
    const files = [...page.stdout.matchAll(/B {2}(.+)/g)].map(([, file]) => statSync(path.join(project, file)).size);
    const sizes = [files.reduce((a, b) => a + b), gzipSync(readFileSync(page.file)).length, statSync(zip.file).size];
    const times = await race(
      () => timed(() => pack(project, main)),
      () => timed(() => pack(project, main, { name: "game.zip" })),
      () => timed(() => mgjit(project, ["pack", main, "-o", path.join(folderWith(), "game")])),
    );
    row(game, ...sizes.map((bytes) => `${Math.round(bytes / 1000)} kB`), ...times.map(ms));
  }
}

const browser = await chromium();
try {
  const names = process.argv.slice(2);
  const chosen = names.filter((name) => !["games", "packing"].includes(name));
  if (chosen.length > 0) await computing(chosen);
  if (names.includes("games")) await games();
  if (names.includes("packing")) await packing();
} finally {
  await browser.close();
}
