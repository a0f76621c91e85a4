import assert from "node:assert/strict";
import { downloaded, pageTest, press, rows, SMALL, says, settle, slider, type } from "./harness.js";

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
  assert.ok(await slider(page, "δ").isDisabled());
  await press(page, "Copy link");
  await says(page, /A link cannot carry your data file/);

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
  await press(page, "Export");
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
  await press(page, "Data");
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
