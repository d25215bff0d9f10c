import { deflateRawSync } from "node:zlib";

import { expect, Playground, test } from "./playground";

test("a shared link opens the program in another browser", async ({ it, page, browser }) => {
  const text = 'fun start() {\n\tprintln("é 😀 & #+=")\n}';
  await it.write("X", text);
  await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
  await it.press("Copy link");
  await expect(page.locator("#notice")).toHaveText("The link is copied.");
  const theirs = new Playground(await browser.newPage());
  await theirs.open(await page.evaluate(() => navigator.clipboard.readText()));
  expect(await theirs.text()).toBe(text);
  await theirs.press("Run");
  await expect(theirs.output).toHaveText("é 😀 & #+=");
});

// This link must open in every later release.
const VERSION_1 = "./#v=1&lang=slang&code=Cwjy9Avx8fRzVTBT0FIwtwYA";

test("a link of version 1 opens, and does not cost the draft", async ({ it }) => {
  await it.write("Cmple", "write(1);");
  await it.open(VERSION_1);
  await expect(it.source).toHaveText("PRINTLINE 6 * 7;");
  await it.open();
  expect(await it.text()).toBe("write(1);");
});

test("a reload loses nothing, even after a link was opened", async ({ it, page }) => {
  await it.open(VERSION_1);
  await it.source.press("End");
  await page.keyboard.type(" // mine");
  await page.reload();
  await expect(it.source).toHaveText("PRINTLINE 6 * 7; // mine");
});

test("two tabs each keep their own program", async ({ it, context }) => {
  await it.write("Cmple", "write(1);");
  const second = new Playground(await context.newPage());
  await second.open();
  await expect(second.source).toHaveText("write(1);");
  await it.write("SLANG", "PRINT 2;");
  await second.page.reload();
  await expect(second.source).toHaveText("write(1);");
  await expect(second.page.getByLabel("Language")).toHaveValue("cmple");
});

test("a program that an example or a link has replaced can be had back", async ({ it, page }) => {
  const menu = page.getByLabel("Open an example");
  await it.write("Cmple", "write(1);");
  await menu.selectOption("primes");
  await it.write("SLANG", "PRINT 2;");
  await it.open(VERSION_1);
  await expect(it.source).toContainText("6 * 7");
  await page.goBack();
  await expect(it.source).toHaveText("PRINT 2;");
  await page.goForward();
  await it.source.press("Space");
  await page.reload();
  for (const text of ["write(1);", "PRINT 2;"]) {
    await menu.selectOption(text);
    await expect(it.source).toHaveText(text);
  }
});

test("a link that cannot be opened says why, and changes nothing", async ({ it, page }) => {
  await it.write("SLANG", "PRINT 1;");
  const huge = deflateRawSync(Buffer.alloc(20 << 20, "a")).toString("base64url");
  for (const [link, reason] of [
    [VERSION_1.slice(0, -7), "damaged"],
    ["./#v=2&lang=slang&code=AA", "needs a newer playground"],
    [`./#v=1&lang=x&code=${huge}`, "damaged"],
    ["./#v=1&lang=cobol&code=AwA", "needs a newer playground"],
  ]) {
    await it.open(link);
    await expect(page.locator("#notice")).toContainText(reason);
    expect(await it.text()).toBe("PRINT 1;");
  }
});
