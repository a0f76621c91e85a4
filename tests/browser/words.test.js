// What the page says of itself and of its problem is true.
import assert from "node:assert/strict";
import { chooseProblem, fragment, pageTest, press, SMALL, says, settle, share, unfold } from "./harness.js";

pageTest("the problem's own line names the ridge that Guarantees adds", SMALL, async (page) => {
  assert.doesNotMatch(await page.locator(".about").innerText(), /ridge/);
  await press(page, "Guarantees");
  await page.locator(".about", { hasText: "a ridge of 0.01" }).waitFor();
});

pageTest("a verdict that a run does well gives its places too", `view=paper&${SMALL}&clock=work`, async (page) => {
  await says(page, /does well at every δ\. It comes \d+\w\w, \d+\w\w and \d+\w\w of 10\./);
});

pageTest("after a pin and other data, the axes serve the live race", "", async (page) => {
  await settle(page);
  await press(page, "Pin");
  await chooseProblem(page, "diabetes");
  await page.getByRole("img", { name: /^Convergence.*diabetes/ }).waitFor();
  await settle(page);
  await share(page, "Export");
  const [download] = await Promise.all([page.waitForEvent("download"), press(page, "Convergence as SVG")]);
  const svg = (await (await download.createReadStream()).toArray()).join("");
  assert.ok(svg.includes("2,000") && !svg.includes("10,000"));
});

pageTest("Help has the licences, and the glossary is right about L", SMALL, async (page) => {
  await press(page, "Help");
  await says(page, "never raises f, and with its prox never raises F");
  await unfold(page, "Licences");
  await says(page, "Apache License");
  const text = await page.locator(".licences").textContent();
  for (const name of [
    "nalgebra",
    "plotters",
    "calamine",
    "encoding_rs",
    "num-bigint",
    "d3-contour",
    "preact",
    "source-sans",
    "stix-two-math",
  ])
    assert.match(text, new RegExp(`^== \\S*${name} \\d`, "m"));
  for (const terms of ["Permission is hereby granted", "SIL OPEN FONT LICENSE", "WHATWG"])
    assert.ok(text.includes(terms), terms);
  assert.doesNotMatch(text, /== (proptest|esbuild|serde_derive)/);
});

/** As Safari does, from when the test says so. */
function limitHistory() {
  window.writes = 0;
  for (const name of ["pushState", "replaceState"]) {
    const write = history[name].bind(history);
    history[name] = (...given) => {
      window.writes++;
      if (window.isLimited) throw new DOMException("Attempt to use history too often", "SecurityError");
      write(...given);
    };
  }
}

pageTest(
  "a caption is not written into the address at each key, and a write that was refused is made later",
  SMALL,
  async (page) => {
    await share(page, "Edit your lesson");
    await press(page, "Add this view");
    const caption = page.getByLabel("Question");
    const writes = await caption.evaluate((field) => {
      const before = window.writes;
      for (let key = 0; key < 150; key++)
        Object.assign(field, { value: "a".repeat(key) }).dispatchEvent(new Event("input"));
      window.isLimited = true;
      return window.writes - before;
    });
    assert.equal(writes, 0);
    await caption.fill("The end");
    const before = await page.evaluate(() => window.writes);
    await page.waitForFunction((count) => window.writes > count, before);
    assert.doesNotMatch(fragment(page).get("scenes"), /The end/);
    await page.evaluate(() => Object.assign(window, { isLimited: false }));
    await page.waitForFunction(() => decodeURIComponent(location.hash).includes("The end"));
  },
  { before: limitHistory },
);
