// What the first playground stored. The values are as it wrote them, and must open in every later release.

import { expect, Playground, test } from "./playground";

const BROWSER = {
  "chalkc.draft": 'x\nfun start() {\n\tprintln("é 😀")\n}\n',
  "chalkc.shelf": '[{"language":"cmple","text":"write(1);\\n"},{"language":"slang","text":"PRINT \\"2\\";"}]',
};
const TAB = { "chalkc.draft": "deepc\nbegin\nend" };

const DRAFT = 'Earlier program 1|x|fun start() {\n\tprintln("é 😀")\n}\n';
const SHELF = ["Earlier program 2|cmple|write(1);\n", 'Earlier program 3|slang|PRINT "2";'];

/** A tab of the same site that is not running this playground. */
async function oldTab(it: Playground, own = {}) {
  const tab = new Playground(await it.page.context().newPage());
  await tab.page.route("**/old", (route) => route.fulfill({ contentType: "text/html", body: "" }));
  await tab.page.goto("./old");
  await tab.store(own, "sessionStorage");
  return tab;
}

test("the draft and the shelf become entries, once", async ({ it, page }) => {
  await it.store(BROWSER);
  const tab = await oldTab(it, { "chalkc.draft": BROWSER["chalkc.draft"] });
  await tab.open();
  expect(await tab.text()).toBe('fun start() {\n\tprintln("é 😀")\n}\n');
  await page.reload();
  await it.expectStored(DRAFT, ...SHELF);
  expect(await it.names()).toEqual(["Earlier program 1", "Earlier program 2", "Earlier program 3"]);
  // The old keys are gone, and these ids are what keeps a program from being moved twice.
  expect(await page.evaluate(() => Object.keys(localStorage).sort())).toEqual([
    "chalkc.program.old-1239359174-3640428576",
    "chalkc.program.old-2571391502-2343312521",
    "chalkc.program.old-654325872-3816629447",
  ]);
});

test("tabs that move at once double nothing, and each opens its own draft", async ({ it }) => {
  await it.store(BROWSER);
  const tabs = [await oldTab(it, TAB), await oldTab(it, TAB), await oldTab(it, { "chalkc.draft": "slang\nPRINT 5;" })];
  await Promise.all(tabs.map((tab) => tab.open()));
  expect(await Promise.all(tabs.map((tab) => tab.text()))).toEqual(["begin\nend", "begin\nend", "PRINT 5;"]);
  await expect.poll(() => it.names()).toHaveLength(5);
});

test("an old tab that stores again adds only what is new", async ({ it }) => {
  await it.store(BROWSER);
  const tab = await it.newTab();
  await tab.append("# a");
  await tab.delete("Earlier program 2");
  await it.store(BROWSER);
  await it.store({ "chalkc.draft": "cmple\nwrite(1);\n" }, "sessionStorage");
  await it.page.reload();
  await it.source.waitFor();
  await it.expectStored(`${DRAFT}# a`, SHELF[1]);

  await it.store({ "chalkc.draft": "slang\nPRINT 6;" });
  await tab.inList("Open Earlier program");
  await expect(tab.source).toHaveText("PRINT 6;");
  await it.expectStored(`${DRAFT}# a`, SHELF[1], "Earlier program 2|slang|PRINT 6;");
});

for (const spare of [0, 200]) {
  test(`with room for ${spare} characters, every program opens, and is moved later`, async ({ it, page }) => {
    await it.store(BROWSER);
    await it.fillStorage(spare);
    const tab = await it.newTab();
    await expect(tab.source).toContainText("é 😀");
    const texts = [];
    for (const index of [0, 1, 2]) {
      await tab.press("My programs");
      await expect(tab.page.locator(".summary")).toHaveCount(3);
      await tab.page.locator(".summary").nth(index).click();
      texts.push(await tab.text());
    }
    expect(texts).toEqual(['fun start() {\n\tprintln("é 😀")\n}\n', "write(1);\n", 'PRINT "2";']);
    expect(await page.evaluate(() => localStorage.getItem("chalkc.shelf"))).toContain("PRINT");
    await page.evaluate(() => localStorage.removeItem("filler"));
    await page.reload();
    await it.expectStored(DRAFT, ...SHELF);
  });
}

test("a tab's draft that finds no room is not saved, until an old program is deleted", async ({ it }) => {
  await it.store({ "chalkc.shelf": `[{"language":"slang","text":"// ${"long ".repeat(100)}"}]` });
  await it.fillStorage();
  const tab = await oldTab(it, TAB);
  await tab.open();
  expect(await tab.text()).toBe("begin\nend");
  await expect(tab.warning).toContainText("This program is not saved.");
  await tab.press("My programs");
  tab.page.once("dialog", (dialog) => dialog.accept());
  await tab.page.getByRole("listitem").filter({ hasText: "long" }).getByText("Delete").click();
  await expect(tab.warning).toBeHidden();
  await it.expectStored("Earlier program 1|deepc|begin\nend");
});

test("what is damaged on the shelf stays there", async ({ it, page }) => {
  await it.store({ "chalkc.shelf": '[{"text":7},{"language":"slang","text":"PRINT 1;"}]' });
  await page.reload();
  await it.expectStored("Earlier program 1|slang|PRINT 1;");
  expect(await page.evaluate(() => localStorage.getItem("chalkc.shelf"))).toBe('[{"text":7}]');
});
