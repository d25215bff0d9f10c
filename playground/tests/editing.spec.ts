import { expect, test } from "./playground";

test("messages follow the typing, and a fix mends the program", async ({ it, page }) => {
  await it.write("SLANG", '#!é\nNUMERIC total;\nPRINT "😀"; ');
  await page.keyboard.type("PRINT totl;");
  const problems = page.locator("#problems");
  await expect(problems).toContainText("error, line 3totl is not declared did you mean total?");
  await expect(page.locator(".cm-lintRange-error")).toHaveText("totl");
  await expect(page.locator("#obstacle")).toContainText("has errors");
  await it.press("change totl to total");
  await expect(problems).toBeEmpty();
  await expect(it.line(3)).toHaveText('PRINT "😀"; PRINT total;');
});

test("the source has colours, types on hover, and completion", async ({ it, page }) => {
  await it.write("X", 'fun start() {\nnumbers = [1] # note\nprintln("a")\n\n}');
  for (const [colour, text] of Object.entries({ keyword: "fun", number: "1", comment: "# note", string: '"a"' })) {
    await expect(it.source.locator(`.tok-${colour}`)).toHaveText(text);
  }
  await it.line(2).hover({ position: { x: 20, y: 8 } });
  await expect(page.locator(".hover")).toHaveText("numbers: list of int");
  await it.line(4).click();
  await page.keyboard.type("numb");
  await page.locator(".cm-tooltip-autocomplete").getByText("numbers").first().click();
  await expect(it.line(4)).toHaveText("numbers");
});

test("a brace indents, and Format tidies", async ({ it, page }) => {
  await it.write("Cmple", "if(1<2)");
  await page.keyboard.type("{\nwrite(1);\n}");
  expect(await it.text()).toBe("if(1<2){\n    write(1);\n}");
  await it.press("Format");
  await expect(it.line(1)).toHaveText("if (1 < 2) {");
});

test("words indent too, and another language is pointed out", async ({ it, page }) => {
  await it.write("SLANG", "IF TRUE THEN");
  await page.keyboard.type("\nending = 1;\nELSE\nPRINT 2;\nENDIF");
  expect(await it.text()).toBe("IF TRUE THEN\n    ending = 1;\nELSE\n    PRINT 2;\nENDIF");
  await it.write("SLANG", "begin { int n = 1; while (n < 2) { n++; } } end");
  await expect(page.locator("#problems")).toContainText("looks like Albitor, not SLANG: choose that language");
});

test("choosing a language keeps the text, and an example can be undone", async ({ it, page }) => {
  await page.getByLabel("Language").selectOption("deepC");
  await expect(it.source).toContainText("end_for");
  await it.write("SLANG", "write(7);");
  await page.getByLabel("Language").selectOption("Cmple");
  await page.getByLabel("Open an example").selectOption("primes");
  await expect(page.getByLabel("Language")).toHaveValue("albitor");
  await it.source.press("ControlOrMeta+z");
  await expect(page.getByLabel("Language")).toHaveValue("cmple");
  expect(await it.text()).toBe("write(7);");
});

test("a program too deep for the browser gets a message, and the next one works", async ({ it, page }) => {
  await it.write("SLANG", `PRINT ${"(".repeat(100_000)}1;`);
  await expect(page.locator("body")).toContainText("nested");
  await it.write("SLANG", "PRINT nothing;");
  await expect(page.locator("#problems")).toContainText("nothing is not declared");
});

test("it can be used by keyboard alone", async ({ it, page }) => {
  const { keyboard } = page;
  await it.write("SLANG", "PRINT 42;");
  await keyboard.press("ControlOrMeta+Enter");
  await expect(it.output).toHaveText("42");
  await keyboard.press("ControlOrMeta+Shift+Enter");
  await expect(it.status).toHaveText("Line 1 is next.");
  expect(await it.text()).toBe("PRINT 42;");
  for (const key of ["Escape", "Tab", "Tab", "Tab", "ArrowRight"]) await keyboard.press(key);
  await expect(page.getByRole("tab", { selected: true })).toHaveText("Tokens");
});

test("it fits a phone, in light and dark", async ({ it, page }) => {
  await page.setViewportSize({ width: 320, height: 640 });
  await it.press("Step");
  await expect(page.locator("#calls")).toBeVisible();
  for (const stage of ["Tokens", "Tree", "IR", "Bytecode", "C"]) {
    await it.tab(stage);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(320);
  }
  const pane = page.locator("#source");
  await expect(pane).toHaveCSS("background-color", "rgb(255, 255, 255)");
  await page.emulateMedia({ colorScheme: "dark" });
  await expect(pane).toHaveCSS("background-color", "rgb(26, 34, 32)");
  await it.press("Switch between light and dark");
  await page.reload();
  await expect(pane).toHaveCSS("background-color", "rgb(255, 255, 255)");
});
