// Runs the real mgjit and a real browser, on files in a scratch folder.

import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import { accessSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { pathToFileURL } from "node:url";

import { PNG } from "pngjs";
import puppeteer from "puppeteer-core";

export const project = path.resolve(import.meta.dirname, "../..");
export const binary = process.env.MGJIT ?? path.join(project, "target/release/mgjit");
/** Without this, the first pack builds the player. */
const player = process.env.MGJIT_PLAYER ? ["--player", process.env.MGJIT_PLAYER] : [];

const scratch = mkdtempSync(path.join(tmpdir(), "mgjit-web-"));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));

/** A new folder that holds these files. */
export function folderWith(files = {}) {
  const folder = mkdtempSync(path.join(scratch, "case-"));
  for (const [name, contents] of Object.entries(files)) {
    mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    writeFileSync(path.join(folder, name), contents);
  }
  return folder;
}

export function mgjit(cwd, words, env = {}) {
  const options = { cwd, env: { ...process.env, NO_COLOR: "1", ...env }, maxBuffer: 1 << 28 };
  return new Promise((resolve, reject) =>
    execFile(binary, words, options, (error, stdout, stderr) =>
      error && typeof error.code !== "number" ? reject(error) : resolve({ exit: error?.code ?? 0, stdout, stderr }),
    ),
  );
}

export async function tryToPack(cwd, game, { words = [], name = "game.html", env } = {}) {
  const file = path.join(folderWith(), name);
  const run = await mgjit(cwd, ["pack", game, "--web", "-o", file, ...player, ...words], env);
  return { ...run, file, url: pathToFileURL(file).href };
}

export async function pack(cwd, game, options) {
  const packed = await tryToPack(cwd, game, options);
  assert.equal(packed.exit, 0, packed.stderr);
  return packed;
}

/** Packs one source text as game.mg. */
export async function packSource(source, files = {}, options = undefined) {
  const folder = folderWith({ "game.mg": source, ...files });
  return { ...(await pack(folder, "game.mg", options)), folder };
}

function onPath(names) {
  const exists = (file) => {
    try {
      return accessSync(file) ?? true;
    } catch {
      return false;
    }
  };
  const folders = process.env.PATH.split(path.delimiter);
  const found = names.flatMap((name) => folders.map((folder) => path.join(folder, name))).find(exists);
  assert(found, `${names[0]} is not on the PATH`);
  return found;
}

export function chromium(args = []) {
  const asRoot = process.getuid?.() === 0 ? ["--no-sandbox"] : [];
  return puppeteer.launch({
    executablePath: onPath(["chromium", "chromium-browser", "google-chrome"]),
    protocolTimeout: 600_000,
    args: ["--disable-gpu", "--disable-quic", "--disable-component-update", "--no-proxy-server", ...asRoot, ...args],
  });
}

export const firefox = () => puppeteer.launch({ browser: "firefox", executablePath: onPath(["firefox-esr", "firefox"]) });

/** A tab that keeps what is written to its console. `prepare` is given it before it loads. */
export async function open(browser, url, prepare = async () => {}) {
  const tab = await browser.newPage();
  const seen = { printed: [], errors: [], uncaught: [] };
  tab.on("console", (message) => ({ log: seen.printed, error: seen.errors })[message.type()]?.push(message.text()));
  tab.on("pageerror", (error) => seen.uncaught.push(error.message));
  await prepare(tab);
  await tab.goto(url, { timeout: 0 });
  return Object.assign(tab, seen);
}

/** Gives the test's first result that is not falsy. */
export async function until(test, what = String(test)) {
  for (const end = Date.now() + 60_000; Date.now() < end; await sleep(20)) {
    const result = await test();
    if (result) return result;
  }
  assert.fail(`waited in vain for ${what}`);
}

export const untilPrinted = (tab, line) => until(() => tab.printed.includes(line), `"${line}"`);

export function exitOf(frame) {
  return frame.evaluate(
    () =>
      new Promise((resolve) => {
        const look = () => document.documentElement.dataset.exit && resolve(Number(document.documentElement.dataset.exit));
        new MutationObserver(look).observe(document.documentElement, { attributes: true });
        look();
      }),
  );
}

export function decodePng(bytes) {
  const { width, height, data } = PNG.sync.read(Buffer.from(bytes));
  return { width, height, data };
}

export const samePicture = (a, b) => a.width === b.width && a.height === b.height && a.data.equals(b.data);

export async function canvasOf(frame) {
  const url = await frame.evaluate(() => document.querySelector("canvas").toDataURL());
  return decodePng(Buffer.from(url.split(",")[1], "base64"));
}

/** A file that the page offers to save. */
export async function offered(frame, ending) {
  const url = await frame.$eval(`a[download$="${ending}"]`, async (link) => {
    const reader = new FileReader();
    reader.readAsDataURL(await (await fetch(link.href)).blob());
    return new Promise((resolve) => (reader.onload = () => resolve(reader.result)));
  });
  return Buffer.from(url.split(",")[1], "base64");
}

/** Runs a page to its end, as `--headless` would. */
export async function runHeadless(browser, url, query = "") {
  const tab = await open(browser, `${url}?headless${query}`);
  const exit = await exitOf(tab);
  const [picture, message] = [await canvasOf(tab), await tab.$eval("#message", (pre) => pre.textContent)];
  await tab.close();
  assert.deepEqual(tab.uncaught, []);
  return { exit, picture, message, stdout: tab.printed.map((line) => `${line}\n`).join(""), stderr: tab.errors.join("\n") };
}

export async function runNatively(cwd, game, words = []) {
  const file = path.join(folderWith(), "last.png");
  const run = await mgjit(cwd, ["--headless", game, "--screenshot", file, ...words]);
  return { ...run, picture: () => decodePng(readFileSync(file)) };
}

export function assertSameRun(web, native) {
  assert.equal(web.exit, native.exit, `${web.stderr}\n${native.stderr}`);
  assert.equal(web.stdout, native.stdout);
  assert(web.exit === 0 || native.stderr.endsWith(`${web.message}\n\n`), `${web.message}\n${native.stderr}`);
  assert(samePicture(web.picture, native.picture()), "the last pictures differ");
}

/** A plain static host on loopback. */
export async function serve(folder) {
  const types = { ".html": "text/html", ".js": "text/javascript" };
  const server = createServer((request, response) => {
    const file = path.join(folder, new URL(request.url, "http://localhost").pathname);
    try {
      const bytes = readFileSync(file);
      response.writeHead(200, { "content-type": types[path.extname(file)] ?? "application/octet-stream" }).end(bytes);
    } catch {
      response.writeHead(404).end();
    }
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  server.unref();
  return server.address().port;
}
