import assert from "node:assert/strict";
import { fileURLToPath } from "node:url";
import {
  downloaded,
  openData,
  pageTest,
  press,
  rows,
  SMALL,
  says,
  settle,
  share,
  slider,
  type,
  visit,
} from "./harness.js";

const HOSTILE = "<img src=x onerror=alert(1)>";
// y = 3 + 2·dose − second.
const samples = Array.from({ length: 12 }, (_, i) => [((i * 7) % 12) + 0.5, (i * i) % 5, i % 3 === 0 ? "yes" : "no"]);
const FILE = [
  `=dose;${HOSTILE};cured;same;y`,
  ...samples.map(([dose, second, cured]) =>
    [String(dose).replace(".", ","), second, cured, "0,1", 3 + 2 * dose - second].join(";"),
  ),
  "1;NA;no;0,1;2",
].join("\r\n");

function drop(page, text, name = "trial.csv", copies = 1) {
  return page.evaluate(
    ([content, fileName, times]) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([content.repeat(times)], fileName));
      document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
    },
    [text, name, copies],
  );
}

pageTest("a dropped file is previewed, raced on, and read back in its own units", SMALL, async (page) => {
  await drop(page, FILE);
  await says(page, "trial.csv gives 12 samples of 3 features.");
  await says(page, /Left out 1 row.*missing/);
  await says(page, /Left out 1 column \(constant\)/);
  await page.getByLabel("Use cured as a feature").uncheck();
  await says(page, "12 samples of 2 features");
  await press(page, "Race on this table");
  await page.getByRole("img", { name: /^Convergence.*own data/ }).waitFor();
  await settle(page);
  assert.ok((await rows(page, "The runs")).every(([, status]) => status === "converged"));
  assert.ok(await slider(page, "δ").isHidden());
  await share(page, "Copy link");
  await says(page, /A link cannot carry your table or photograph/);

  await type(page, "Value of λ", 0);
  await press(page, "Solution");
  await settle(page);
  assert.deepEqual(
    (await rows(page, "Coefficients")).map((row) => [row[0], row.at(-1)]),
    [
      ["(intercept)", "3"],
      ["=dose", "2"],
      [HOSTILE, "−1"],
    ],
  );
  await share(page, "Export");
  assert.match(String(await downloaded(page, "coefficients as CSV")), /\n'=dose,/);
  assert.match(String(await downloaded(page, "Coefficients as SVG")), /&lt;img src/);
  assert.equal(await page.locator("img").count(), 0);
  await page.reload();
  await says(page, /This link was made with a data file/);
});

pageTest("a pasted table with a two-level response can go to the logistic loss", SMALL, async (page) => {
  await page.evaluate((text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", text);
    document.body.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
  }, FILE);
  await page.getByLabel("Response").selectOption("cured");
  await page.getByLabel("Logistic loss").check();
  await press(page, "Race on this table");
  await page.getByRole("img", { name: /^Convergence of 3 runs.*loss = logistic/ }).waitFor();
});

pageTest("a pin and the Back button keep their own table after another is opened", SMALL, async (page) => {
  for (const name of ["first.csv", "second.csv"]) {
    await drop(page, name === "first.csv" ? FILE : "a,b,y\n4,5,3\n1,1,6\n2,8,1\n9,3,3\n", name);
    await press(page, "Race on this table");
    await page.getByRole("img", { name: `(y in ${name})` }).waitFor();
    await settle(page);
    if (name === "first.csv") await press(page, "Pin");
  }
  await says(page, /Pinned: table = y in first.csv/);
  await page.goBack();
  await page.getByRole("img", { name: "(y in first.csv)" }).waitFor();
});

pageTest("a broken or huge file is refused with its cause, and the problem stays", SMALL, async (page) => {
  await settle(page);
  const [before, address] = [await rows(page, "The runs"), page.url()];
  await openData(page);
  await page.getByLabel("Choose a file").setInputFiles({
    name: "typo.csv",
    mimeType: "text/csv",
    buffer: Buffer.from("a,b,y\n1,5,3\n4,1O,6\n2,8,1\n9,3,3\n7,4,2\n"),
  });
  await says(page, /typo.csv: .*3.*1O.*unchanged/);
  await drop(page, "1,2,3,4,5\n", "huge.csv", 6e6);
  await says(page, "huge.csv is past the limit of 50 MB");
  await page.keyboard.press("Escape");
  assert.deepEqual([await rows(page, "The runs"), page.url()], [before, address]);
});

async function choose(page, name) {
  await openData(page);
  await page.getByLabel("Choose a file").setInputFiles(fileURLToPath(new URL(`../faults/${name}`, import.meta.url)));
}

pageTest("a rare class gets scikit-learn's intercept and slope", `${SMALL}&view=solution`, async (page) => {
  await choose(page, "imbalanced.csv");
  await says(page, "gives 20 samples");
  assert.ok(await page.getByLabel("Logistic loss").isChecked());
  await press(page, "Race on this table");
  await page.locator(".file-name", { hasText: "event in imbalanced.csv" }).waitFor();
  await type(page, "Value of λ", 0);
  await settle(page);
  assert.deepEqual(
    (await rows(page, "Coefficients")).map((row) => row.at(-1)),
    ["−9.778", "2.723"],
  );
});

pageTest(
  "the preview proposes a class, counts the rows that a column costs, and can be overruled",
  SMALL,
  async (page) => {
    await choose(page, "class-last.csv");
    await says(page, "6 samples of 3 features");
    assert.equal(await page.getByLabel("Response").inputValue(), "X4");
    assert.ok(await page.getByLabel("Logistic loss").isChecked());
    await page.getByText("Read the file another way").click();
    await type(page, "Names in row", 1);
    await says(page, "5 samples of 3 features");
    await page.getByLabel("Separator").selectOption("semicolon");
    await says(page, "The current problem is unchanged");
    await page.getByLabel("Separator").selectOption("");
    await says(page, "5 samples of 3 features");
    await page.keyboard.press("Escape");

    await choose(page, "na-means-none.csv");
    await says(page, "gives 6 samples");
    assert.deepEqual(
      (await rows(page, "Columns")).map((row) => row[2]),
      ["", "", "", "5 rows", "1 row", ""],
    );
    for (const name of ["Fireplace", "Garage"])
      await page.getByLabel(`Read ${name} as`).selectOption("levels-and-missing");
    await says(page, "12 samples of 5 features");
    await page.getByLabel("Read Id as").selectOption("number");
    await says(page, "12 samples of 6 features");
  },
);

pageTest(
  "what is not known is said: no minimiser, and F − F* under its accuracy",
  `${SMALL}&loss=logistic&lambda=0`,
  async (page) => {
    await says(page, /^There is no minimiser/);
    await visit(page, "samples=10&features=2&lambda=0.01&tolerance=1e-15&runs=fista-restart.1");
    await settle(page);
    assert.match((await rows(page, "The runs"))[0].at(-1), /^< /);
    await share(page, "Export");
    const lines = String(await downloaded(page, "traces as CSV"))
      .trim()
      .split("\n");
    assert.deepEqual(
      [0, 1, -1].map((line) => lines.at(line).split(",").at(-1)),
      ["F_minus_F_star_is_floored", "0", "1"],
    );
  },
);
