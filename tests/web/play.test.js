// Whole games, played as a visitor plays them.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { copyFileSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { after, describe, test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";

import { heardIn, peakIn, tapSound } from "./listen.js";
import { assertSameRun, canvasOf, chromium, decodePng, exitOf, firefox, folderWith, offered } from "./support.js";
import { open, pack, packSource, project, runHeadless, runNatively, samePicture, serve } from "./support.js";
import { until, untilPrinted } from "./support.js";

const browser = await chromium();
after(() => browser.close());
const tetris = await pack(project, "games/tetris.mg");

test("a page has its icon, and is not packed into the next one", async () => {
  const folder = folderWith({ "game.mg": "object main {}" });
  copyFileSync(path.join(project, "tests/games/tetris.png"), path.join(folder, "icon.png"));
  for (const name of ["game.html", "game.zip"]) copyFileSync((await pack(folder, "game.mg", { name })).file, path.join(folder, name));
  const { url, stdout } = await pack(folder, "game.mg", { words: ["--icon", "icon.png", "--include", "."] });
  assert.match(stdout, /packed 2 files/);
  const tab = await open(browser, url);
  const size = await tab.$eval("link[rel=icon]", async ({ href }) => (await createImageBitmap(await (await fetch(href)).blob())).width);
  assert.equal(size, 64);
  await tab.close();
});

const untilShown = (frame) => until(() => frame.$eval("canvas", (canvas) => !canvas.hidden));

/** Plays with real keys, and checks the last picture against a native replay of the page's own recording. */
async function playTetris(tab, frame, { hasSound = true } = {}) {
  await untilShown(frame);
  if (hasSound) assert.equal(await peakIn(frame), 0, "there should be no sound before a gesture");
  await tab.mouse.click(200, 200);
  for (const key of [" ", "ArrowLeft", "ArrowLeft", "x", " ", "ArrowRight", "z", " "]) {
    await tab.keyboard.press(key, { delay: 60 });
    await sleep(60);
  }
  assert.equal(await exitOf(frame), 0);
  if (hasSound) assert((await peakIn(frame)) > 0.05, "sound should reach the speakers");
  const [picture, played] = [await canvasOf(frame), String(await offered(frame, ".input"))];
  const replay = async (script) => {
    const file = path.join(folderWith({ script }), "script");
    return (await runNatively(project, "games/tetris.mg", ["--input", file])).picture();
  };
  assert(samePicture(picture, await replay(played)), played);
  assert(!samePicture(picture, await replay(played.replaceAll("Left", "Right"))), played);
  assert.deepEqual([tab.uncaught, tab.errors], [[], []]);
}

/** A tall page on one site, with the game in a frame from another. */
async function inFrame(file, query, attributes = "") {
  const folder = folderWith();
  copyFileSync(file, path.join(folder, "game.html"));
  const port = await serve(folder);
  const frame = `<iframe src="http://127.0.0.1:${port}/game.html${query}" width=700 height=500 ${attributes}></iframe>`;
  writeFileSync(path.join(folder, "host.html"), `<link rel=icon href="data:,"><body style="height: 5000px">${frame}`);
  return `http://localhost:${port}/host.html`;
}

const gameFrame = (tab) => until(() => tab.frames().find((frame) => frame.url().includes("game.html")));

describe("Tetris", () => {
  test("from a disk, with no request for anything else", async () => {
    const requests = [];
    const tab = await open(browser, `${tetris.url}?frames=420`, (tab) => {
      tab.on("request", (request) => requests.push(request.url()));
      return tapSound(tab);
    });
    await playTetris(tab, tab);
    assert.deepEqual(requests.filter((url) => !/^(blob|data):/.test(url)), [`${tetris.url}?frames=420`]);
    await tab.close();
  });

  test("in a frame from another site, which its keys do not scroll", async () => {
    const tab = await open(browser, await inFrame(tetris.file, "?frames=420"), tapSound);
    await playTetris(tab, await gameFrame(tab));
    await tab.keyboard.press("ArrowDown");
    await sleep(300);
    assert.equal(await tab.evaluate(() => scrollY), 0);
    await tab.close();
  });

  test("as a zip, from a host and from a disk", async () => {
    const [{ file }, folder] = [await pack(project, "games/tetris.mg", { name: "game.zip" }), folderWith()];
    execFileSync("unzip", ["-q", file, "-d", folder]);
    const native = await runNatively(project, "games/tetris.mg", ["--frames", "90"]);
    for (const url of [`http://127.0.0.1:${await serve(folder)}/index.html`, pathToFileURL(path.join(folder, "index.html")).href]) {
      assertSameRun(await runHeadless(browser, url, "&frames=90"), native);
    }
    writeFileSync(path.join(folder, "data-2.js"), "");
    const broken = await runHeadless(browser, pathToFileURL(path.join(folder, "index.html")).href);
    assert.deepEqual([broken.exit, broken.message.includes("a part of it is missing")], [2, true]);
  });

  test("in Firefox", async () => {
    const other = await firefox();
    after(() => other.close());
    const words = ["--input", "tests/games/tetris.input"];
    const scripted = await pack(project, "games/tetris.mg", { words });
    assertSameRun(await runHeadless(other, scripted.url), await runNatively(project, "games/tetris.mg", words));
    const tab = await open(other, `${tetris.url}?frames=420`);
    // With no sound device, Firefox never starts its audio graph.
    await playTetris(tab, tab, { hasSound: false });
  });

  test("is a small download", () => {
    assert(gzipSync(readFileSync(tetris.file)).length <= 1_200_000);
  });
});

const COUNTER = `object main {
    event create {
        std::save::set("runs", std::save::get("runs", 0) + 1);
        std::file::write("notes/log.txt", std::file::read("notes/log.txt") + "é");
    }
    event key(std::key::Space) { std::print::s(std::save::get("runs", "") + " " + std::file::read("notes/log.txt")); }
}`;

describe("storage", async () => {
  const counter = await packSource(COUNTER, { "notes/log.txt": "first " });
  const ask = async (tab, frame, answer) => {
    await untilShown(frame);
    await tab.mouse.click(200, 200);
    await tab.keyboard.press("Space");
    await untilPrinted(tab, answer);
  };

  test("saved values and written files outlast a reload, on a disk and in a frame", async () => {
    for (const url of [counter.url, await inFrame(counter.file, "")]) {
      const tab = await open(browser, url);
      await ask(tab, await gameFrame(tab), "1 first é");
      await tab.reload();
      await ask(tab, await gameFrame(tab), "2 first éé");
      await tab.close();
    }
  });

  test("a game runs when it is blocked", async () => {
    const tab = await open(browser, await inFrame(counter.file, "", 'sandbox="allow-scripts"'));
    await ask(tab, await gameFrame(tab), "1 first é");
    assert.match(tab.errors.join(), /cannot save, because the browser blocks this page's storage/);
    assert.deepEqual(tab.uncaught, []);
    await tab.close();
  });

  test("damaged values are set aside, and newer ones are left alone", async () => {
    const { url } = await packSource(COUNTER.replace("event create {", 'event create { std::save::set_name("kept");'));
    const tab = await open(browser, url);
    const stored = (key) => tab.evaluate((key) => localStorage.getItem(key), key);
    const reloadWith = async (text) => {
      await untilShown(tab);
      await tab.evaluate((text) => localStorage.clear() ?? localStorage.setItem("mgjit/saves/kept", text), text);
      await tab.reload();
    };
    const damaged = '{"mgjit-save": 1, "values": {"runs": "41",\n"lost';
    await reloadWith(damaged);
    await ask(tab, tab, "42 é");
    assert.equal(await stored("mgjit/damaged/kept"), damaged);
    await reloadWith('{"mgjit-save": 99}');
    await ask(tab, tab, "1 é");
    assert.equal(await stored("mgjit/saves/kept"), '{"mgjit-save": 99}');
    await tab.close();
  });

  test("the released sample of saved values opens", async () => {
    const sample = path.join(project, "tests/formats/save-1.json");
    const [[name, value]] = Object.entries(JSON.parse(readFileSync(sample, "utf8")).values);
    const { url } = await packSource(`object main { event create {
        std::save::set_name("sample"); std::print::s(std::save::get(${JSON.stringify(name)}, "lost")); } }`);
    const keep = (text) => localStorage.setItem("mgjit/saves/sample", text);
    const tab = await open(browser, url, (tab) => tab.evaluateOnNewDocument(keep, readFileSync(sample, "utf8")));
    await untilPrinted(tab, value);
    await tab.close();
  });
});

test("a steady note has no clicks, and music that began before the first gesture is heard", async () => {
  const { url } = await packSource("object main { event create { std::snd::play(std::snd::tone(std::snd::Sine, 220, 30)); } }");
  const tab = await open(browser, url, tapSound);
  await untilShown(tab);
  await tab.keyboard.press("a");
  await until(() => tab.evaluate(() => globalThis.heard.length > 4 * 48_000));
  const heard = await heardIn(tab);
  await tab.close();
  // Any three samples of one sine keep to this rule. A busy machine may stall now and then, and a bad join clicks 60 times a second.
  const bend = 2 * Math.cos((2 * Math.PI * 220) / 48_000);
  const steady = heard.slice(48_000);
  const clicks = steady.filter((sample, at) => at > 1 && Math.abs(sample - bend * steady[at - 1] + steady[at - 2]) > 0.001);
  assert(steady.some((sample) => sample > 0.1));
  assert(clicks.length <= 12, `${clicks.length} samples are out of line`);
});

test("on a phone the picture fits, its pixels are even, and a finger is the mouse", async () => {
  const { url } = await packSource(`object main {
    event create { std::window::set_size(160, 90); }
    event step {
        if (std::mouse::is_pressed(std::mouse::Left)) std::print::s("down " + std::mouse::x() + " " + std::mouse::y());
        if (std::mouse::is_released(std::mouse::Left)) std::print::s("up " + std::mouse::x() + " " + std::mouse::y());
    }
    event draw { for (int x = 0; x < 160; x += 2) std::gfx::rect(x, 0, 1, 90, std::gfx::rgb(255, 0, 0)); }
}`);
  const phone = { width: 390, height: 844, deviceScaleFactor: 3, isMobile: true, hasTouch: true };
  // Emulation alone would still lay the page out on whole CSS pixels, which no real phone does.
  const dense = await chromium(["--force-device-scale-factor=3"]);
  after(() => dense.close());
  const tab = await open(dense, url, (tab) => tab.setViewport(phone));
  await untilShown(tab);
  // 1170 pixels hold 7 of the screen's for each of the game's, with 25 to spare at each side.
  const { width, height, data } = decodePng(await tab.screenshot());
  const row = Array.from({ length: width }, (_, x) => data.subarray(4 * ((height / 2) * width + x)).subarray(0, 3).join());
  const stripe = (x) => (x < 25 || x >= 1145 ? "0,0,0" : Math.floor((x - 25) / 7) % 2 ? "255,255,255" : "255,0,0");
  assert.deepEqual(row, Array.from(row.keys(), stripe));

  const at = (x, y) => [(25 + 7 * x + 3.5) / 3, (951 + 7 * y + 3.5) / 3];
  await tab.touchscreen.touchStart(...at(20, 30));
  await untilPrinted(tab, "down 20 30");
  await tab.touchscreen.touchMove(...at(100, 60));
  await tab.touchscreen.touchEnd();
  await untilPrinted(tab, "up 100 60");
  await tab.close();
});
