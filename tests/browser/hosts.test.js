// Browsers and hosts that cannot show the page say why.
import assert from "node:assert/strict";
import { fileURLToPath } from "node:url";
import { PAGE, pageTest, SMALL, says, settle } from "./harness.js";

pageTest(
  "a browser without WebAssembly is told so",
  null,
  async (page) => {
    await page.goto(PAGE);
    assert.match(
      await page.getByRole("alert").textContent(),
      /This browser cannot show the page: it has no WebAssembly/,
    );
  },
  { before: () => delete window.WebAssembly },
);

pageTest(
  "a Safari that may miscompute SIMD draws no curve",
  null,
  async (page) => {
    await page.goto(PAGE);
    assert.match(await page.getByRole("alert").textContent(), /Safari 16.4 and 16.5 .* Safari 16.6 and later/);
  },
  {
    userAgent: "Mozilla/5.0 (Macintosh) AppleWebKit/605.1.15 (KHTML, like Gecko) Version/16.5.2 Safari/605.1.15",
    before: () => Object.defineProperty(navigator, "vendor", { value: "Apple Computer, Inc." }),
  },
);

async function serve(page, policy) {
  // The browser itself reports what it blocks.
  page.removeAllListeners("console");
  const headers = { "content-security-policy": `default-src 'none'; style-src 'unsafe-inline'; ${policy}` };
  await page.route("http://127.0.0.1:8000/", (route) => route.fulfill({ path: fileURLToPath(PAGE), headers }));
  await page.goto(`http://127.0.0.1:8000/#${SMALL}`);
}

pageTest("the content security policy of the manual is enough", null, async (page) => {
  await serve(page, "script-src 'unsafe-inline' 'wasm-unsafe-eval'; worker-src blob:; font-src data:");
  await page.locator(".status.converged").first().waitFor({ state: "attached" });
  await settle(page);
});

for (const [policy, blocked] of [
  ["script-src 'unsafe-inline' 'wasm-unsafe-eval'; worker-src 'none'", /web workers.*worker-src blob:/],
  ["script-src 'unsafe-inline' 'wasm-unsafe-eval'", /web workers.*worker-src blob:/],
  ["script-src 'unsafe-inline'; worker-src blob:", /WebAssembly.*wasm-unsafe-eval/],
  ["script-src 'unsafe-inline'", /wasm-unsafe-eval.*worker-src blob:/],
])
  pageTest(`a host with ${policy} is told what to allow`, null, async (page) => {
    await serve(page, policy);
    await says(page, blocked);
    // No later message takes its place.
    await page.waitForTimeout(1500);
    assert.match(await page.locator("body").innerText(), /^This site’s content security policy blocks [^\n]*$/);
  });
