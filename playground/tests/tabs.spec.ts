// Several tabs, with one store.

import { expect, Playground, test } from "./playground";

test("what was written in two tabs is there after both are closed", async ({ it, page, context }) => {
  await it.write("Cmple", "write(1);");
  const second = await it.newTab();
  await expect(second.source).toHaveText("write(1);");
  await second.write("SLANG", "PRINT 2;");
  await second.expectStored("Program 1|cmple|write(1);", "Program 2|slang|PRINT 2;");
  await page.close();
  await second.page.close();
  const third = new Playground(await context.newPage());
  await third.open();
  await expect(third.source).toHaveText("PRINT 2;");
  await third.inList("Open Program 1");
  await expect(third.source).toHaveText("write(1);");
  await expect(third.page.getByLabel("Language")).toHaveValue("cmple");
});

test("picking an example in another tab costs nothing", async ({ it, page }) => {
  await it.write("Cmple", "write(1);");
  const second = await it.newTab();
  await second.pick("primes");
  await page.close();
  await expect((await second.newTab()).source).toHaveText("write(1);");
  await second.expectStored("Program 1|cmple|write(1);");
});

test("two tabs each keep their own program through a reload", async ({ it }) => {
  await it.write("Cmple", "write(1);");
  const second = await it.newTab();
  await it.write("SLANG", "PRINT 2;");
  await second.page.reload();
  await expect(second.source).toHaveText("write(1);");
  await expect(second.page.getByLabel("Language")).toHaveValue("cmple");
});

test("a tab that only looks follows the other, and cannot undo its work", async ({ it }) => {
  await it.write("SLANG", "PRINT 1;");
  const second = await it.newTab();
  await it.append(" // a");
  await expect(second.source).toHaveText("PRINT 1; // a");
  await second.source.press("ControlOrMeta+z");
  await second.expectStored("Program 1|slang|PRINT 1; // a");
});

test("a duplicated tab that edits the same entry leaves both texts", async ({ it, page, context }) => {
  await it.write("SLANG", "PRINT 1;");
  // This copies the tab's own store, as Duplicate does.
  const [opened] = await Promise.all([context.waitForEvent("page"), page.evaluate(() => void open(location.href))]);
  const second = new Playground(opened);
  await second.append(" // b");
  await expect(page.locator("#notice")).toContainText("Another tab has changed “Program 1”");
  await it.append(" // a");
  await it.expectStored("Program 1|slang|PRINT 1; // b", "Program 1, copy 1|slang|PRINT 1; // a");
});

test("two tabs that type into one entry at once both keep every key", async ({ it }) => {
  await it.write("SLANG", "// ");
  const tabs = [await it.newTab(), await it.newTab()];
  await it.pick("primes");
  for (const tab of tabs) await tab.source.press("End");
  await Promise.all(tabs.map((tab, index) => tab.page.keyboard.type(String(index).repeat(20))));
  for (const [index, tab] of tabs.entries()) {
    const text = await tab.text();
    expect(text.split(String(index))).toHaveLength(21);
    await expect.poll(() => it.page.evaluate(() => Object.values(localStorage).join())).toContain(`"${text}"`);
  }
  expect(await it.names()).toHaveLength(2);
});

test("a tab that has not heard of a change does not write over it", async ({ it, page }) => {
  await it.write("SLANG", "PRINT 1;");
  // A tab gets no event for what it stores itself.
  await page.evaluate(() => {
    for (const [key, value] of Object.entries(localStorage)) localStorage.setItem(key, value.replace("1;", "2;"));
  });
  await page.keyboard.insertText(" // a");
  await it.expectStored("Program 1|slang|PRINT 2;", "Program 1, copy 1|slang|PRINT 1; // a");
});

test("a program deleted in another tab stays in the editor, and is saved only on request", async ({ it }) => {
  await it.write("SLANG", "PRINT 1;");
  const second = await it.newTab();
  await second.delete("Program 1");
  await expect(it.warning).toContainText("It has been deleted");
  await it.pick("primes");
  await expect(it.source).toHaveText("PRINT 1;");
  await it.expectStored();
  await it.press("Save now");
  await expect(it.warning).toBeHidden();
  await it.expectStored("Program 1, copy 1|slang|PRINT 1;");
});

test("the list is fresh in every tab, and a new name outlasts the other tab's edits", async ({ it, page }) => {
  const second = await it.newTab();
  await second.press("My programs");
  await it.write("SLANG", "PRINT 1;");
  await second.press("Rename Program 1");
  await it.append(" // a");
  await second.page.getByLabel("Name", { exact: true }).fill("Sums");
  await second.press("Rename");
  await expect(page.locator("#saved-as")).toHaveText("Saved as “Sums”");
  await it.append("b");
  await expect(second.page.locator("#entries code")).toHaveText("PRINT 1; // ab");
  await it.expectStored("Sums|slang|PRINT 1; // ab");
  await it.delete("Sums");
  await expect(second.page.locator("#entries li")).toHaveCount(0);
});
