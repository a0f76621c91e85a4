// The user's work is never lost or swapped.
import assert from "node:assert/strict";
import { mkdtempSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { fileURLToPath, pathToFileURL } from "node:url";
import {
  downloaded,
  fragment,
  nextFrame,
  openData,
  PAGE,
  pageTest,
  press,
  SMALL,
  says,
  settle,
  share,
  type,
} from "./harness.js";

const LESSON = fileURLToPath(new URL("../stored/lesson-1.json", import.meta.url));
const TINY = "samples=10&features=20&lambda=0.01&budget=200";

const listed = async (page) =>
  (await page.locator(".scene-name").allTextContents()).map((name) => name.replace(/^\d+\. /, ""));
const inAddress = (page) =>
  JSON.parse(fragment(page).get("scenes") ?? '{"scenes":[]}').scenes.map(({ title }) => title);

async function inEditor(page, action) {
  await share(page, "Edit your lesson");
  const result = await action();
  await page.keyboard.press("Escape");
  return result;
}
const captions = (page) => inEditor(page, () => listed(page));

/** The focus has to be in the title, with its text selected. */
function saveScene(page, caption) {
  return inEditor(page, async () => {
    await press(page, "Add this view");
    await page.keyboard.type(caption);
  });
}

pageTest("Back takes no scene away, nor does a visit to another site", TINY, async (page) => {
  await press(page, "Solution");
  await saveScene(page, "the first one");
  await press(page, "Geometry");
  await saveScene(page, "the second");
  await page.goBack();
  await says(page, "The path over λ");
  assert.deepEqual(await captions(page), ["the first one", "the second"]);
  await page.goto("about:blank");
  await page.evaluate(() => setTimeout(() => history.go(-2)));
  await page.getByRole("img", { name: /^Convergence/ }).waitFor();
  assert.deepEqual(await captions(page), ["the first one", "the second"]);
});

pageTest("a saved page opens as it was saved", `${SMALL}&delta=0.8`, async (page) => {
  await saveScene(page, '"mine" <b>');
  await share(page, "Export");
  const copy = `${mkdtempSync(`${tmpdir()}/saved-`)}/page.html`;
  writeFileSync(copy, await downloaded(page, "Save this page"));
  await page.goto(String(pathToFileURL(copy)));
  await page.getByRole("img", { name: /δ = 0\.8, λ = 0\.008/ }).waitFor();
  await page.reload();
  assert.deepEqual(await captions(page), ['"mine" <b>']);
});

pageTest("a lesson file or link over scenes of one's own can be undone, even after a reload", TINY, async (page) => {
  await saveScene(page, "mine");
  await inEditor(page, async () => {
    await page.getByLabel("Open lesson file").setInputFiles(LESSON);
    await says(page, "Undo brings back");
  });
  const theirs = page.url();
  await saveScene(page, "newer");
  await page.reload();
  await inEditor(page, () => press(page, "Undo"));
  assert.deepEqual(await captions(page), ["mine", "newer"]);
  await page.goto(theirs);
  await says(page, "is now open in place of yours");
  await inEditor(page, () => press(page, "Undo"));
  assert.deepEqual(await captions(page), ["mine", "newer"]);
});

pageTest("a race comes back after a lesson, however that is left", `${TINY}&delta=0.77&runs=fista.2`, async (page) => {
  const before = page.url();
  for (const exit of ["Leave the lesson", "Race"]) {
    await press(page, "Lessons");
    for (const name of ["Reveal", "Next"]) await press(page, name);
    await page.reload();
    await press(page, exit);
    assert.deepEqual([...fragment(page)].sort(), [...new URLSearchParams(before.split("#")[1])].sort());
  }
});

const CARS = [
  "mpg,cyl,wt,qsec",
  ...Array.from({ length: 12 }, (_, i) => [15 + ((i * 7) % 11), 4 + 2 * (i % 3), 2 + (i % 5) / 2, 16 + (i % 4)]),
].join("\n");

pageTest("a file that is opened again gets the settings of its link", TINY, async (page) => {
  const open = async (name) => {
    await openData(page);
    await page.getByLabel("Choose a file").setInputFiles({ name, mimeType: "text/csv", buffer: Buffer.from(CARS) });
    await says(page, "gives 12 samples");
  };
  await open("cars.csv");
  await page.getByLabel("Response").selectOption("mpg");
  await page.getByLabel("Use qsec as a feature").uncheck();
  await page.getByLabel("Read cyl as").selectOption("levels");
  await page.getByLabel("Standardise").last().uncheck();
  await press(page, "Race on this table");
  await page.locator(".file-name", { hasText: "mpg in cars.csv" }).waitFor();
  await page.locator("summary", { hasText: "More" }).click();
  await type(page, "Value of λ", 0.123);
  await type(page, "Ridge", 0.5);
  await settle(page);
  await page.waitForURL(/ridge/);
  const [link, results] = [page.url(), await page.locator(".standings td:nth-child(3)").allTextContents()];
  for (const name of ["cars.csv", "cars (copy).csv"]) {
    await page.reload();
    await says(page, "This link was made with a data file");
    await open(name);
    await press(page, "Race on this table");
    await page.locator(".file-name", { hasText: `mpg in ${name}` }).waitFor();
    await settle(page);
    assert.equal(page.url().replace("%20(copy)", ""), link);
    assert.deepEqual(await page.locator(".standings td:nth-child(3)").allTextContents(), results);
  }
});

for (const seed of [1, 2]) {
  pageTest(`edits, Back, reloads and lessons in a random order (seed ${seed}) lose no scene`, TINY, async (page) => {
    let state = 12_345 * seed;
    const below = (count) => {
      state = (state * 48271) % 2147483647;
      return state % count;
    };
    let expected = [];
    const travel = async (by) => {
      const canGo = await page.evaluate((way) => (way < 0 ? navigation.canGoBack : navigation.canGoForward), by);
      if (canGo) await (by < 0 ? page.goBack() : page.goForward());
    };
    const change = (action) => expected.length > 0 && inEditor(page, () => action(below(expected.length)));
    const actions = [
      async (round) => {
        await saveScene(page, `scene ${round}`);
        expected.push(`scene ${round}`);
      },
      (round) =>
        change(async (index) => {
          expected[index] = `edited ${round}`;
          await page.locator(".scene-name").nth(index).click();
          await page.getByLabel("Title").fill(expected[index]);
        }),
      () =>
        change(async (index) => {
          await press(page, `Remove scene ${index + 1}`);
          if (below(2)) await press(page, "Undo");
          else expected = expected.toSpliced(index, 1);
        }),
      () => press(page, ["Race", "Geometry", "Solution"][below(3)]),
      () => press(page, expected.length > 0 && below(2) ? "Your lesson" : "Lessons"),
      () => page.keyboard.press("PageDown"),
      () => page.reload(),
      (round) => page.goto(`${PAGE}#${TINY}&seed=${round}`),
      () => travel(-1),
      () => travel(-1),
      () => travel(1),
    ];
    await saveScene(page, "first");
    expected.push("first");
    for (let round = 0; round < 50; round++) {
      await actions[below(actions.length)](round);
      await page.locator(".stage").waitFor();
      await nextFrame(page);
      assert.deepEqual([await captions(page), inAddress(page)], [expected, expected], `round ${round}`);
    }
  });
}

pageTest(
  "text with a mistake is still there when its field comes back",
  "view=geometry&landscape=function",
  async (page) => {
    const field = page.getByRole("textbox");
    await field.fill("sin(3*x");
    await press(page, "Games");
    await page.getByLabel("Game", { exact: true }).selectOption("typed");
    await field.fill("1 2\n3");
    for (const [tab, text, words] of [
      ["Geometry", "sin(3*x", "The last good function stays"],
      ["Games", "1 2\n3", "Row 2 has 1 entry"],
    ]) {
      await press(page, tab);
      await says(page, words);
      assert.equal(await field.inputValue(), text);
    }
  },
);

const twins = ["A", "B"].map((name) => ({ name, code: "for k in range(iterations): x = x - grad(x) / L" }));
pageTest(
  "text that is too long stays with its own method",
  `${TINY}&editor=own1&code=${encodeURIComponent(JSON.stringify(twins))}`,
  async (page) => {
    const codeOf = (name) => page.getByRole("textbox", { name: `The code of ${name}` });
    await codeOf("A").fill("#".repeat(5000));
    await press(page, "Edit B");
    assert.equal(await codeOf("B").inputValue(), twins[1].code);
    await press(page, "Edit A");
    assert.equal((await codeOf("A").inputValue()).length, 5000);
  },
);
