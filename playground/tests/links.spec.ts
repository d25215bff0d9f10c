import { deflateRawSync } from "node:zlib";

import { expect, Playground, test, VERSION_1 } from "./playground";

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

test("a link of version 1 opens, and does not cost the program before it", async ({ it }) => {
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

test("looking at 21 links and every example makes no entry, and costs none", async ({ it, page }) => {
  await it.write("Cmple", "write(1);");
  for (let number = 1; number <= 21; number++) {
    // The editor changes such a line end, which is no edit of the user's.
    await it.open(`./#v=1&lang=slang&code=${deflateRawSync(`PRINT ${number};\r\n`).toString("base64url")}`);
    await expect(it.source).toHaveText(`PRINT ${number};`);
  }
  for (const example of await page.locator("#example optgroup option").allTextContents()) await it.pick(example);
  await page.getByLabel("Language").selectOption("deepC");
  await page.reload();
  await expect(it.source).toContainText("end_for");
  await it.pick("an empty program");
  await it.expectStored("Program 1|cmple|write(1);");
});

test("Back and Forward lose nothing, and an edited link is a program of its own", async ({ it, page }) => {
  await it.write("Cmple", "write(1);");
  await it.open(VERSION_1);
  await expect(it.source).toContainText("6 * 7");
  await page.reload();
  await page.goBack();
  await expect(it.source).toHaveText("write(1);");
  await it.append(" // a");
  await page.goForward();
  await expect(it.source).toContainText("6 * 7");
  await it.append(" // b");
  await it.expectStored("Program 1|cmple|write(1); // a", "Shared program 1|slang|PRINTLINE 6 * 7; // b");
});

test("a program keeps its entry through Copy link and a reload", async ({ it, page }) => {
  await it.write("Cmple", "write(1);");
  await it.press("Copy link");
  await page.reload();
  await it.append(" // a");
  await it.expectStored("Program 1|cmple|write(1); // a");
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
