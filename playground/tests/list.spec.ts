// My programs.

import { readFileSync } from "node:fs";

import { expect, test } from "./playground";

test.use({ locale: "en-GB", timezoneId: "UTC" });

// This entry must open in every later release.
const VERSION_1 = {
  "chalkc.program.1-2-3": '{"version":1,"name":"Sums","language":"cmple","edited":1767366000000,"text":"write(1);"}',
};

test("an entry shows its name, its language, and the time of its last edit", async ({ it, page }) => {
  await it.store(VERSION_1);
  await page.clock.setFixedTime("2026-03-04T09:30Z");
  await it.inList("Open Sums");
  await expect(it.source).toHaveText("write(1);");
  await it.press("My programs");
  await expect(page.locator("#entries small")).toHaveText("Cmple · 2 Jan 2026, 15:00");
  await it.press("Close");
  await it.append(" ");
  await it.press("My programs");
  await expect(page.locator("#entries small")).toHaveText("Cmple · 4 Mar 2026, 09:30");
});

test("programs that start alike are told apart", async ({ it, page }) => {
  for (const note of ["// mine", "// yours"]) {
    await it.pick("primes");
    await it.append(note);
  }
  expect(await it.names()).toEqual(["primes 2", "primes 1"]);
  await expect(page.locator("#entries code")).toHaveText(["// yours", "// mine"]);
});

test("it works by keyboard, fits a phone, and shows names as text", async ({ it, page }) => {
  const name = `<img src=x>${"w".repeat(80)}`;
  const keys = async (...names: string[]) => {
    for (const key of names) await page.keyboard.press(key);
  };
  await page.setViewportSize({ width: 320, height: 640 });
  await it.store(VERSION_1);
  await page.getByRole("button", { name: "My programs" }).press("Enter");
  await keys("Tab", "Tab", "Tab", "Enter");
  await page.keyboard.type(`${name}\n`);
  await expect(page.locator("#entries strong")).toHaveText(name);
  await expect(page.getByRole("button", { name: `Rename ${name}` })).toBeFocused();
  expect(await page.locator("#entries").evaluate((list) => list.scrollWidth)).toBeLessThan(320);
  await keys("Shift+Tab", "Enter");
  await expect(it.source).toBeFocused();
  await expect(page.locator("#saved-as")).toHaveText(`Saved as “${name}”`);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(320);
});

test("Delete asks first, and the program does not come back", async ({ it, page }) => {
  await it.write("SLANG", "PRINT 1;");
  await it.press("Copy link");
  page.once("dialog", (dialog) => dialog.dismiss());
  await it.inList("Delete Program 1");
  await it.expectStored("Program 1|slang|PRINT 1;");
  await it.delete("Program 1");
  await page.reload();
  await expect(it.source).toHaveText("");
  await it.expectStored();
});

test("entries that cannot be opened hide no others, stay as they are, and can be downloaded", async ({ it, page }) => {
  const odd = {
    "chalkc.program.a": '{"version":1,"name":"Cut short","lang',
    "chalkc.program.b": '{"version":1,"name":"No time","language":"x","edited":1e99,"text":""}',
    "chalkc.program.c": '{"version":2,"name":"Later","files":[]}',
    "chalkc.program.d": '{"version":1,"name":"Other","language":"cobol","edited":1999999999999,"text":"STOP RUN."}',
    "chalkc.program.e": "null",
  };
  await it.store({ ...odd, ...VERSION_1 });
  const second = await it.newTab();
  await expect(second.source).toHaveText("write(1);");
  await second.append(" // a");
  await it.press("My programs");
  await expect(page.getByText("This program is damaged.")).toHaveCount(3);
  await expect(page.getByText("This program needs a newer playground.")).toHaveCount(2);
  const [download] = await Promise.all([page.waitForEvent("download"), it.press("Download Other")]);
  expect(readFileSync(await download.path(), "utf8")).toBe("STOP RUN.");
  expect(await page.evaluate(() => ({ ...localStorage }))).toMatchObject(odd);
});
