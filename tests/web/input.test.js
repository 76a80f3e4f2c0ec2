// Keys, the mouse, gamepads, focus, full screen and time, as a game in a page sees them.

import assert from "node:assert/strict";
import { after, test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";

import { chromium, open, packSource, until, untilPrinted } from "./support.js";

const browser = await chromium();
after(() => browser.close());

const TITLE = "</title><b>&amp;";
const { url } = await packSource(`object main {
    float stick; bool had_pad;
    event create { std::window::set_title("${TITLE}"); std::print::s("ready"); }
    event step {
        for (int k = 0; k < 256; k++) {
            if (std::key::is_pressed(k)) std::print::s("+" + std::key::name(k));
            if (std::key::is_released(k)) std::print::s("-" + std::key::name(k));
        }
        if (std::key::is_pressed(std::key::at(std::key::W))) std::print::s("at W is " + std::key::label(std::key::at(std::key::W)));
        if (std::key::is_pressed(std::key::F)) std::window::set_fullscreen(true);
        if (std::key::is_pressed(std::key::T)) std::print::s("frame " + std::time::frame());
        if (std::key::typed() != "") std::print::s("typed " + std::key::typed());
        if (std::mouse::wheel() != 0) std::print::s("wheel " + std::mouse::wheel() + " at " + std::mouse::x() + " " + std::mouse::y());
        if (std::pad::is_connected() != had_pad) std::print::s("pad " + !had_pad);
        had_pad = std::pad::is_connected();
        if (std::pad::axis(std::pad::LeftX) != stick) std::print::s("stick " + std::pad::axis(std::pad::LeftX));
        stick = std::pad::axis(std::pad::LeftX);
    }
}`);

/** Each step is something to do, and then all that the game must print. */
async function expect(steps, prepare) {
  const tab = await open(browser, url, prepare);
  await untilPrinted(tab, "ready");
  for (const [act, ...lines] of steps) {
    tab.printed.length = 0;
    await act(tab);
    await until(() => tab.printed.length >= lines.length, lines.join());
    assert.deepEqual(tab.printed.toSorted(), lines.toSorted());
  }
  assert.deepEqual(tab.uncaught, []);
  await tab.close();
}

test("keys go by their labels, and places by where they are", () => {
  const french = async (tab, type) =>
    (await tab.createCDPSession()).send("Input.dispatchKeyEvent", { type, code: "KeyW", key: "z" });
  return expect([
    [(tab) => tab.keyboard.press("ArrowLeft"), "+Left", "-Left"],
    [(tab) => tab.keyboard.down("ShiftLeft"), "+LShift"],
    [(tab) => tab.keyboard.press("Semicolon"), "+SemiColon", "typed :", "-SemiColon"],
    [(tab) => tab.evaluate(() => dispatchEvent(new Event("blur"))), "-LShift"],
    [(tab) => french(tab, "keyDown"), "+Z", "at W is Z", "typed z"],
    [(tab) => french(tab, "keyUp"), "-Z"],
  ]);
});

test("the mouse has three buttons and a wheel", () =>
  expect([
    [(tab) => tab.mouse.move(123, 45)],
    [(tab) => tab.mouse.down({ button: "right" }), "+MouseRight"],
    [(tab) => tab.mouse.down({ button: "middle" }), "+MouseMiddle"],
    [(tab) => tab.mouse.up({ button: "right" }), "-MouseRight"],
    [(tab) => tab.mouse.up({ button: "middle" }), "-MouseMiddle"],
    [(tab) => tab.mouse.wheel({ deltaY: -100 }), "wheel 1 at 123 45"],
  ]));

test("a gamepad comes, is read, and goes", () => {
  // No browser can pretend to have one, so this stands in for its list.
  const plug = (axis, held) => (tab) =>
    tab.evaluate(
      (axis, held) => {
        const buttons = Array.from({ length: 17 }, (_, at) => ({ pressed: at === held, value: Number(at === held) }));
        navigator.getGamepads = () => [null, axis === null ? null : { index: 1, connected: true, axes: [axis, 0, 0, 0], buttons }];
      },
      axis,
      held,
    );
  return expect([
    [plug(0.1, 0), "pad true", "+PadA"],
    [plug(-0.6, 12), "stick -0.5", "-PadA", "+PadUp"],
    [plug(-0.6, 7), "-PadUp", "+PadRTrigger"],
    [plug(null), "pad false", "stick 0.0", "-PadRTrigger"],
  ]);
});

test("the game and the button can each fill the screen, and the title stays text", async () => {
  const tab = await open(browser, url);
  const becomes = (isFull) => until(() => tab.evaluate((isFull) => Boolean(document.fullscreenElement) === isFull, isFull));
  await until(async () => (await tab.title()) === TITLE);
  await tab.keyboard.press("f");
  await becomes(true);
  await tab.mouse.move(775, 25);
  await tab.click("#fullscreen");
  await becomes(false);
  assert(!tab.printed.includes("+MouseLeft"));
  await tab.close();
});

test("a hidden tab stands still, and does not catch up", async () => {
  const tab = await open(browser, url);
  const frame = async () => {
    tab.printed.length = 0;
    await tab.keyboard.press("t");
    return Number((await until(() => tab.printed.find((line) => line.startsWith("frame ")))).slice(6));
  };
  await untilPrinted(tab, "ready");
  const [began, before] = [Date.now(), await frame()];
  const other = await browser.newPage();
  await until(() => tab.evaluate(() => document.hidden));
  await sleep(2000);
  await other.close();
  await tab.bringToFront();
  await sleep(200);
  const ran = (await frame()) - before;
  assert(ran > 0 && ran <= (Date.now() - began - 2000) * 0.06 + 5, `${ran} frames ran`);
  await tab.close();
});

test("a game has its own speed at 60, 120 and 144 Hz", async () => {
  const counter = await packSource('object main { event step { std::print::s("frame"); } }');
  for (const hertz of [60, 120, 144]) {
    // Ten seconds of a pretended display.
    const display = (hertz) => {
      let refreshes = 0;
      globalThis.requestAnimationFrame = (run) =>
        refreshes < 10 * hertz ? setTimeout(run, 0, (refreshes++ * 1000) / hertz) : console.log("done");
    };
    const tab = await open(browser, counter.url, (tab) => tab.evaluateOnNewDocument(display, hertz));
    await untilPrinted(tab, "done");
    assert(Math.abs(tab.printed.length - 601) <= 1, `${tab.printed.length - 1} frames at ${hertz} Hz`);
    await tab.close();
  }
});
