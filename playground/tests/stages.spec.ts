import { execFileSync } from "node:child_process";

import { expect, test } from "./playground";

const PROGRAM = "begin {\nint total = 0;\nfor (i in range(0, 10)) {\ntotal = total + 7 * i;\n}\nprint(total);\n} end";

test.beforeEach(async ({ it, page }) => {
  await it.write("Albitor", PROGRAM);
  await expect(page.locator("#listing")).toContainText("v_total");
});

test("pointing at a line lights what came of it, in each stage", async ({ it, page }) => {
  for (const [stage, lit, unlit] of [
    ["Tokens", /4:17 +number literal +7/, "print"],
    ["Tree", /number 7/, "print"],
    ["IR", /multiply.*\(7, i%/, "print"],
    ["Bytecode", /multiply.*7/, "print"],
    ["C", /7 \* v_i/, "print"],
  ] as const) {
    await it.tab(stage);
    const pane = page.locator(stage === "Tree" ? "#tree" : "#listing");
    await expect(pane).toContainText(lit);
    await it.line(4).hover();
    const text = async () => (await pane.locator(".pointed").allTextContents()).join("\n");
    await expect.poll(text).toMatch(lit);
    expect(await text()).not.toContain(unlit);
  }
});

test("pointing at a result lights its line, and the cursor points too", async ({ it, page }) => {
  await page.locator("#listing .cm-line", { hasText: "chalk_print_i" }).hover();
  await expect(it.source.locator(".pointed")).toHaveText("print(total);");
  await page.mouse.move(0, 0);
  for (const key of ["ControlOrMeta+Home", "ArrowDown", "ArrowDown"]) await it.source.press(key);
  await expect(page.locator("#listing .pointed")).toHaveText([/for \(/, "}"]);
});

test("the IR can be seen after a pass, and the C plain", async ({ it, page }) => {
  const listing = page.locator("#listing");
  await expect(listing).toContainText("7 * v_i");
  await page.getByLabel("Kind of C").selectOption("plain");
  await expect(listing).toContainText("chalk_multiply_i64(7, v_i");
  await it.tab("IR");
  await expect(listing).toContainText("checked_multiply");
  await page.getByLabel("Pass", { exact: true }).selectOption("after ranges");
  await expect(listing).not.toContainText("checked_multiply");
  await page.reload();
  await expect(page.getByLabel("Pass", { exact: true })).toHaveValue("ranges");
  await expect(listing).toContainText("multiply");
});

test("the C that is downloaded builds and runs", async ({ it, page }, info) => {
  const [c, executable] = [info.outputPath("program.c"), info.outputPath("program")];
  const download = page.waitForEvent("download");
  await it.press("Download");
  await (await download).saveAs(c);
  execFileSync("cc", [c, "-o", executable]);
  expect(execFileSync(executable, { encoding: "utf8" })).toBe("315\n");
});
