// A browser that will not store.

import { expect, test, VERSION_1 } from "./playground";

test("with the storage full, the warning stays, and nothing is replaced unasked", async ({ it, page }) => {
  await it.write("Cmple", "write(1);");
  await it.pick("an empty program");
  await it.fillStorage();
  await page.clock.install();
  await it.write("SLANG", "PRINT 2;");
  await page.clock.fastForward("10:00");
  await expect(it.warning).toContainText("This program is not saved.");

  let questions = 0;
  page.on("dialog", (dialog) => dialog.dismiss().then(() => questions++));
  const ways = [
    () => it.pick("primes"),
    () => it.open(VERSION_1),
    () => it.inList("Open Program 1"),
    () => it.inList("New"),
  ];
  for (const [index, way] of ways.entries()) {
    await way();
    await expect.poll(() => questions).toBe(index + 1);
    expect(await it.text()).toBe("PRINT 2;");
  }
  await expect(page.getByLabel("Open an example")).toHaveValue("Examples");
  expect(page.url()).not.toContain("#");
});

test("the user may let the text go, and the warning stays until there is room", async ({ it, page }) => {
  await it.fillStorage();
  await it.write("SLANG", "PRINT 2;");
  page.once("dialog", (dialog) => dialog.accept());
  await it.pick("primes");
  await expect(it.source).toContainText("trial division");
  await expect(it.warning).toContainText("Your edits may not be saved.");
  await (await it.newTab()).page.evaluate(() => localStorage.removeItem("filler"));
  await expect(it.warning).toBeHidden();
});

test("leaving asks first only if there is unsaved text, and a reload keeps even that", async ({ it, page }) => {
  const questions: string[] = [];
  page.on("dialog", (dialog) => {
    questions.push(dialog.type());
    return dialog.accept();
  });
  await it.write("SLANG", "PRINT 1;");
  await page.reload();
  expect(questions).toEqual([]);
  await it.fillStorage();
  await it.append(" // a");
  await page.reload();
  expect(questions).toEqual(["beforeunload"]);
  await expect(it.source).toHaveText("PRINT 1; // a");
  await page.evaluate(() => localStorage.removeItem("filler"));
  await it.press("Save now");
  await it.expectStored("Program 1|slang|PRINT 1; // a");
});

test("deleting a program makes room, and saving resumes", async ({ it }) => {
  await it.write("SLANG", "PRINT 1000;");
  await it.write("SLANG", "PRINT 2;");
  await it.fillStorage();
  await it.append(" // a");
  await expect(it.warning).toBeVisible();
  await it.delete("Program 1");
  await expect(it.warning).toBeHidden();
  await it.expectStored("Program 2|slang|PRINT 2; // a");
});

test("a name that does not fit is refused, with the reason", async ({ it, page }) => {
  await it.write("SLANG", "PRINT 1;");
  await it.fillStorage();
  await it.inList("Rename Program 1");
  await page.keyboard.type("A much longer name\n");
  await expect(page.locator("#rename-fault")).toContainText("no room");
  await it.expectStored("Program 1|slang|PRINT 1;");
});

test("a browser that refuses all storage still runs programs, with the warning", async ({ it, page }) => {
  await page.addInitScript(() => {
    const get = () => {
      throw new DOMException("refused", "SecurityError");
    };
    for (const store of ["localStorage", "sessionStorage"]) Object.defineProperty(window, store, { get });
  });
  await page.reload();
  await it.write("SLANG", "PRINT 42;");
  await it.pick("primes");
  await it.press("Run");
  await expect(it.output).toHaveText("42");
  await expect(it.warning).toContainText("This program is not saved.");
  expect(await it.names()).toEqual([]);
});
