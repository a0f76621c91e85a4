// Pictures and sparse files, on the page.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import {
  chooseProblem,
  downloaded,
  dragAcross,
  fragment,
  PHONE,
  pageTest,
  picture,
  press,
  raceLabel,
  rows,
  SMALL,
  says,
  settle,
  share,
  slider,
  type,
  visit,
} from "./harness.js";

const labels = (page) =>
  page.getByRole("img", { name: /^Picture/ }).evaluateAll((all) => all.map(({ ariaLabel }) => ariaLabel));

function hand(page, name, mime, bytes, how = "drop") {
  return page.evaluate(
    ([name, type, base64, how]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0))], name, { type }));
      const event =
        how === "drop"
          ? new DragEvent(how, { dataTransfer: transfer, bubbles: true })
          : new ClipboardEvent(how, { clipboardData: transfer, bubbles: true });
      document.body.dispatchEvent(event);
    },
    [name, mime, Buffer.from(bytes).toString("base64"), how],
  );
}

/** 600 × 400, and white in its left half. */
async function halfWhite(page, mime) {
  const url = await page.evaluate((type) => {
    const canvas = Object.assign(document.createElement("canvas"), { width: 600, height: 400 });
    const context = canvas.getContext("2d");
    context.fillRect(0, 0, 600, 400);
    Object.assign(context, { fillStyle: "#fff" }).fillRect(0, 0, 300, 400);
    return canvas.toDataURL(type);
  }, mime);
  return Buffer.from(url.split(",")[1], "base64");
}

/** Of the true picture's quarters, by rows. */
const lightQuarters = (page) =>
  page.getByRole("img", { name: /^Picture: True/ }).evaluate((canvas) =>
    [
      [32, 32],
      [96, 32],
      [32, 96],
      [96, 96],
    ].map(([x, y]) => canvas.getContext("2d").getImageData(x, y, 1, 1).data[0] > 128),
  );

pageTest(
  "a picture's race can be scrubbed, follows its sliders, and says that F* is not certified",
  "data=stars",
  async (page) => {
    await settle(page);
    assert.deepEqual(
      (await labels(page)).map((label) => /work (\d+)/.exec(label)?.[1]),
      [undefined, "600", "600", "600", undefined],
    );
    await says(page, /F\* is not known exactly.*between 0\.021\d+ and 0\.021\d+/);
    const last = await picture(page, 2);
    await type(page, "Rewind to work", 50);
    await settle(page);
    assert.equal((await labels(page)).filter((label) => label.includes("work 48,")).length, 3);
    assert.notEqual(await picture(page, 2), last);
    await dragAcross(page, slider(page, "Blur"), 0.45, 1);
    await settle(page);
    for (const label of [...(await labels(page)), await raceLabel(page)]) assert.match(label, /blur = 4, λ = 0\.0002/);
    await page.getByLabel("y axis").selectOption({ label: "picture error" });
    await settle(page);
    assert.match((await rows(page, "The runs"))[0].at(-1), /^\d+(\.\d+)?%$/);
    await share(page, "Export");
    assert.equal((await downloaded(page, "The pictures as PNG")).readUInt32BE(16), 5 * 528 + 16);
    await page.keyboard.press("Escape");
    await chooseProblem(page, "simulated");
    await settle(page);
    assert.deepEqual(
      [await labels(page), fragment(page).has("budget"), (await rows(page, "The runs")).length],
      [[], false, 5],
    );
  },
);

pageTest("a photograph is dropped or pasted, and stands as the camera saved it", SMALL, async (page) => {
  await hand(page, "<half>.png", "image/png", await halfWhite(page, "image/png"));
  await page.getByRole("img", { name: /^Picture: True.*<half>\.png/ }).waitFor();
  assert.deepEqual(await lightQuarters(page), [true, false, true, false]);
  // An Exif block whose one entry says: turn a quarter clockwise.
  const exif = Buffer.from("ffe100224578696600004d4d002a00000008000101120003000000010006000000000000", "hex");
  const jpeg = await halfWhite(page, "image/jpeg");
  for (const data of ["simulated", "holes"]) await chooseProblem(page, data);
  await page.getByRole("img", { name: /^Picture: True.*missing pixels, <half>/ }).waitFor();
  await hand(page, "turned.jpg", "image/jpeg", Buffer.concat([jpeg.subarray(0, 2), exif, jpeg.subarray(2)]), "paste");
  await page.getByRole("img", { name: /^Picture: True.*missing pixels, turned\.jpg/ }).waitFor();
  assert.deepEqual(await lightQuarters(page), [true, true, false, false]);

  await settle(page);
  const [link, shown] = [new URL(page.url()).hash.slice(1), await labels(page)];
  await hand(page, "broken.jpg", "image/jpeg", jpeg.subarray(0, 20));
  await says(page, /broken\.jpg is damaged.*The current problem is unchanged/);
  await hand(
    page,
    "huge.svg",
    "image/svg+xml",
    '<svg xmlns="http://www.w3.org/2000/svg" width="20000" height="20000"/>',
  );
  await says(page, "huge.svg has 20000 × 20000 pixels, past the limit of 120 million");
  assert.deepEqual(await labels(page), shown);
  await visit(page, link);
  await says(page, "which a link cannot carry");
  await page.getByRole("img", { name: /^Picture: True/ }).waitFor();
});

const fault = (name) => readFileSync(new URL(`../faults/${name}`, import.meta.url));

/** The true picture, as 8 × 8 cells that are light or dark. */
async function sketch(page, name) {
  const picture = page.getByRole("img", { name: new RegExp(`^Picture: True.*${name}`) });
  await picture.waitFor();
  return picture.evaluate((canvas) => {
    const small = new OffscreenCanvas(8, 8).getContext("2d");
    small.drawImage(canvas, 0, 0, 8, 8);
    const reds = small.getImageData(0, 0, 8, 8).data.filter((_, index) => index % 4 === 0);
    return Array.from(reds, (red) => Number(red > 128)).join("");
  });
}

pageTest(
  "a picture is known by its content, upright and in its full range, or refused by its format",
  SMALL,
  async (page) => {
    await hand(page, "arrow-jpeg", "", fault("arrow-jpeg"));
    const upright = await sketch(page, "arrow-jpeg");
    // Its head, in the upper half, is wider than its shaft.
    const lightIn = (row) => upright.slice(8 * row, 8 * row + 8).replaceAll(upright[0], "").length;
    assert.ok(lightIn(3) > lightIn(6) && lightIn(6) > 0, upright);
    await hand(page, "arrow-up.webp", "image/webp", fault("arrow-up.webp"));
    assert.equal(await sketch(page, "arrow-up"), upright);
    await hand(page, "deep.csv", "text/csv", fault("arrow-12-bit.png"));
    assert.equal(await sketch(page, "deep"), upright);
    await says(page, /deep\.csv uses only the greys .* of 65,535, so they are stretched/);
    await share(page, "Copy link");
    await says(page, "A link cannot carry your table or photograph");

    for (const [name, format] of [
      ["arrow.heic", "HEIC"],
      ["arrow.tif", "TIFF"],
    ]) {
      await hand(page, "picture", "", fault(name));
      await says(
        page,
        `picture is a picture in the ${format} format, which this browser cannot show; save it as JPEG or PNG.`,
      );
    }
    await hand(page, "table.png", "image/png", gzipSync("a,b,y\n1,2,3\n2,1,5\n4,4,4\n"));
    await says(page, "gives 3 samples of 2 features");
    await hand(page, "small.libsvm.bz2", "", fault("small.libsvm.bz2"));
    await says(page, "compressed with bzip2; unpack it");
  },
);

pageTest("a LIBSVM file of 50,000 × 300 races, sparse and centred", SMALL, async (page) => {
  const line = (_, i) =>
    `${(i % 150 < 70) !== (i % 11 === 0) ? 1 : -1} ${1 + (i % 150)}:1 ${151 + ((i * 7) % 149) + (i % 2)}:0.5`;
  await hand(page, "web.libsvm", "", Array.from({ length: 50_000 }, line).join("\n"));
  await says(page, "gives 50,000 samples of 300 features, with 100,000 nonzeros");
  await page.getByLabel("Logistic loss, for two levels").uncheck();
  await press(page, "Race on this table");
  await page.getByRole("img", { name: /^Convergence.*web\.libsvm/ }).waitFor();
  await settle(page);
  assert.deepEqual(
    (await rows(page, "The runs")).map((row) => row[1]),
    Array(5).fill("converged"),
  );
});

pageTest("a long set-up shows its progress, and Cancel brings back the last problem", SMALL, async (page) => {
  await settle(page);
  const before = await raceLabel(page);
  await page.evaluate(() => {
    location.hash = "samples=2000&features=2500&lambda=0.000001&delta=0";
  });
  await says(page, /Finding F\*: \d+ of 12 digits/);
  await press(page, "Cancel");
  await settle(page);
  assert.deepEqual([await raceLabel(page), fragment(page).get("samples")], [before, "60"]);
});

pageTest(
  "on a phone the pictures are in sight together with the slider that scrubs them",
  "data=stars",
  async (page) => {
    await settle(page);
    await slider(page, "Rewind to work").focus();
    const [pictures, aside] = await Promise.all([".pictures", "aside"].map((part) => page.locator(part).boundingBox()));
    assert.ok(pictures.y >= 0 && pictures.y + pictures.height <= aside.y);
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 390);
  },
  PHONE,
);
