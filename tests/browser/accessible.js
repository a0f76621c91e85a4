import assert from "node:assert/strict";
import axe from "axe-core";
import { nextFrame } from "./harness.js";

/** The themes differ only in their colours, so the dark one is checked for those. */
export async function assertAccessible(page, where) {
  if (await page.evaluate(() => !window.axe)) await page.evaluate(axe.source);
  for (const [colorScheme, options] of [
    ["dark", { runOnly: ["color-contrast", "link-in-text-block"] }],
    ["light", {}],
  ]) {
    await page.emulateMedia({ colorScheme });
    await nextFrame(page);
    const found = await page.evaluate(async (given) => {
      const { violations } = await window.axe.run({ ...given, resultTypes: ["violations"] });
      const serious = violations.filter(({ impact }) => ["serious", "critical"].includes(impact));
      return serious.map(({ id, nodes }) => `${id} ${nodes[0].html}`);
    }, options);
    assert.deepEqual(found, [], `${where}, ${colorScheme}`);
  }
}
