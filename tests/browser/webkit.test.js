// The page in WebKitGTK, which shares Safari's engine. Its driver speaks plain WebDriver.
import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { checkPictureAndTypedMethod, finishedRace, PAGE, VIEWS } from "./harness.js";

const skip = ["WebKitWebDriver", "xvfb-run"].some((name) => spawnSync("which", [name]).status !== 0);

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

async function eventually(find, what) {
  for (let tries = 0; tries < 600; tries++) {
    const found = await find();
    if (found) return found;
    await sleep(200);
  }
  assert.fail(`gave up on ${what}`);
}

/** Gives `use` a function that sends a command of a new session. */
async function inWebKit(use) {
  const port = await freePort();
  const driver = spawn("xvfb-run", ["--auto-servernum", "WebKitWebDriver", `--port=${port}`], {
    detached: true,
    stdio: "ignore",
  });
  const send = async (path, body, method = body ? "POST" : "GET") => {
    const response = await fetch(`http://127.0.0.1:${port}/${path}`, { method, body: JSON.stringify(body) });
    const { value } = await response.json();
    assert.ok(response.ok, value?.message);
    return value;
  };
  try {
    await eventually(() => send("status").catch(() => false), "the driver");
    const { sessionId } = await send("session", { capabilities: {} });
    await use((path, body) => send(`session/${sessionId}/${path}`, body));
    await send(`session/${sessionId}`, undefined, "DELETE");
  } finally {
    process.kill(-driver.pid);
  }
}

test(
  "the views, a picture, a typed method, the solver and the lesson editor work in WebKit",
  { skip, timeout: 600_000 },
  () =>
    inWebKit(async (send) => {
      const evaluate = (script, ...args) => send("execute/sync", { script: `return (${script})(...arguments)`, args });
      const has = (selector) => eventually(() => evaluate((it) => !!document.querySelector(it), selector), selector);
      const press = (name) =>
        evaluate((it) => [...document.querySelectorAll("button")].find((b) => b.textContent === it).click(), name);
      const visit = async (link) => {
        await send("url", { url: "about:blank" });
        await send("url", { url: `${PAGE}#${link}` });
        await has(".stage[aria-busy=false] canvas");
      };
      await send("window/rect", { width: 1280, height: 760 });

      for (const view of VIEWS) {
        await visit(`view=${view}&samples=60&features=120&lambda=0.008`);
        const text = await evaluate(() => document.querySelector(".failed")?.textContent ?? document.body.innerText);
        assert.match(text, /Share/, view);
        assert.doesNotMatch(text, /NaN|undefined/, view);
      }

      await checkPictureAndTypedMethod(async (link) => {
        await visit(link);
        return eventually(() => evaluate(finishedRace), link);
      });

      await visit("view=games");
      await has(".wbk-sml-acc");
      const hat = () => getComputedStyle(document.querySelector(".wbk-sml-acc")).translate;
      assert.match(await evaluate(hat), /^[\d.]+px [\d.]+px$/);

      await visit("");
      await has(".status.converged");
      const field = await send("element", { using: "css selector", value: "#control-delta" });
      const END_KEY = "\uE010";
      await send(`element/${Object.values(field)[0]}/value`, { text: END_KEY });
      await has('canvas[aria-label*="δ = 1.5"]');

      const excess = await evaluate(async () => {
        const { optimum, simulate, solve } = await window.extragradient;
        const problem = { ...simulate({ samples: 30, features: 60, delta: 0.3, seed: 1 }), lambda: 0.5 };
        return solve(problem).objective.at(-1) - optimum(problem).objective;
      });
      assert.ok(Math.abs(excess) < 1e-10);

      await press("Share");
      await press("Edit your lesson");
      await press("Add this view");
      await press("Add this view");
      assert.match(await evaluate(() => document.querySelector("ol.scenes").innerText), /^1\..*2\./s);
      const style = (...args) => evaluate((it, name) => getComputedStyle(document.querySelector(it))[name], ...args);
      assert.equal(await style(".plot", "webkitUserSelect"), "none");
      assert.equal(await style(".term", "textDecorationStyle"), "dotted");
    }),
);
