// Which entry an edit goes to, in one tab.

import { expect, test } from "./playground";

test("a program keeps one entry, however often it is left and reopened", async ({ it }) => {
  test.slow();
  await it.write("Cmple", "write(1);");
  await it.write("SLANG", "PRINT 2;");
  for (let time = 1; time <= 21; time++) {
    await it.pick("primes");
    await it.inList("Open Program 2");
    await it.append("/");
  }
  await it.expectStored("Program 1|cmple|write(1);", `Program 2|slang|PRINT 2;${"/".repeat(21)}`);
});

test("there is no limit to the number of programs", async ({ it }) => {
  const numbers = Array.from({ length: 30 }, (_, index) => index + 1);
  for (const number of numbers) await it.write("SLANG", `PRINT ${number};`);
  await it.expectStored(...numbers.map((number) => `Program ${number}|slang|PRINT ${number};`));
  expect(await it.names()).toEqual(numbers.map((number) => `Program ${number}`).reverse());
});

test("typing over a whole program, or deleting it all, leaves it in its entry", async ({ it, page }) => {
  await it.write("SLANG", "PRINT 1000000;");
  for (const key of ["ControlOrMeta+a", "Shift+ArrowLeft", "Backspace"]) await it.source.press(key);
  await page.keyboard.insertText("PRINT 2");
  await it.source.press("ControlOrMeta+a");
  await page.keyboard.type("PRINT 3;");
  for (const key of ["ControlOrMeta+a", "Delete"]) await it.source.press(key);
  await page.reload();
  await it.expectStored("Program 1|slang|PRINT 1000000;", "Program 2|slang|PRINT 2;", "Program 3|slang|PRINT 3;");
});

test("cutting and pasting back, indenting it all, and Format stay in the entry", async ({ it }) => {
  await it.write("Cmple", "write(1+2);");
  for (const key of ["a", "x", "v", "a"]) await it.source.press(`ControlOrMeta+${key}`);
  await it.source.press("Tab");
  await it.expectStored("Program 1|cmple|    write(1+2);");
  await it.press("Format");
  await it.expectStored("Program 1|cmple|write(1 + 2);\n");
});

test("Undo and Redo over a paste go back and forth between the two entries", async ({ it }) => {
  await it.write("SLANG", "PRINT 1;");
  await it.write("SLANG", "PRINT 2;");
  await it.source.press("ControlOrMeta+z");
  await expect(it.source).toHaveText("PRINT 1;");
  await it.source.press("ControlOrMeta+Shift+Z");
  await expect(it.source).toHaveText("PRINT 2;");
  await it.source.press("ControlOrMeta+z");
  await it.append(" // a");
  await it.expectStored("Program 1|slang|PRINT 1; // a", "Program 2|slang|PRINT 2;");
});

test("Undo goes back to the program before, and changes neither", async ({ it }) => {
  await it.write("Cmple", "write(1);");
  await it.write("SLANG", "PRINT 2;");
  await it.append(" // a");
  await it.inList("Open Program 1");
  for (let time = 1; time <= 6; time++) await it.source.press("ControlOrMeta+z");
  await it.append("b");
  await it.expectStored("Program 1|cmple|write(1);", "Program 2|slang|PRINT 2; // ab");
});

test("a program's language can be changed, but one chosen for the next program is not its", async ({ it, page }) => {
  await it.write("SLANG", "write(7);");
  await page.getByLabel("Language").selectOption("Cmple");
  await it.expectStored("Program 1|cmple|write(7);");
  await expect(page.locator("#listing")).toContainText("program.cmp");
  await it.write("X", "fun start() {}");
  await page.getByLabel("Language").selectOption("deepC");
  await it.inList("New");
  await page.keyboard.insertText("begin end");
  await it.expectStored("Program 1|cmple|write(7);", "Program 2|x|fun start() {}", "Program 3|deepc|begin end");
});

test("a program that gets its language back does not count as edited last", async ({ it, page }) => {
  await page.clock.setFixedTime(1000);
  await it.write("Cmple", "write(1);");
  await page.getByLabel("Language").selectOption("SLANG");
  await page.clock.setFixedTime(2000);
  await it.write("SLANG", "PRINT 2;");
  await it.expectStored("Program 1|cmple|write(1);", "Program 2|slang|PRINT 2;");
  const times = await page.evaluate(() =>
    Object.entries(localStorage)
      .filter(([key]) => key.startsWith("chalkc.program."))
      .map(([, value]) => JSON.parse(value))
      .map(({ name, edited }) => `${name} at ${edited}`),
  );
  expect(times.sort()).toEqual(["Program 1 at 1000", "Program 2 at 2000"]);
});
