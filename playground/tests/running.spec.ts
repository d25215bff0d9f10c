import { readdirSync, readFileSync } from "node:fs";

import { expect, test } from "./playground";

test("each example prints what it does on the command line", async ({ it, page }) => {
  const files = readdirSync("../examples");
  const answers = files.filter((file) => file.endsWith(".out") && !files.includes(file.replace(".out", ".in")));
  expect(answers.length).toBeGreaterThan(5);
  for (const file of answers) {
    await page.getByLabel("Open an example").selectOption(file.replace(".out", "").replace("_", " "));
    await it.press("Run");
    await expect.poll(() => it.output.textContent()).toBe(readFileSync(`../examples/${file}`, "utf8"));
  }
});

test("an example in each language reads its input", async ({ it, page }) => {
  const examples = [
    ["statistics", "2 4", "mean      3.00"],
    ["caesar", "abc\n1", "BCD"],
    ["palindrome", "Top spot", "It is a palindrome."],
    ["hangman", "h j q s x z", "You tried h j q s x z."],
    ["words", "to be or not to be", "be        ##"],
  ] as const;
  for (const [example, typed, printed] of examples) {
    await page.getByLabel("Open an example").selectOption(example);
    await it.press("Run");
    await it.input.fill(typed);
    await it.press("End");
    await expect(it.status).toHaveText("Finished.");
    await expect.poll(() => it.output.textContent()).toContain(printed);
  }
});

test("random numbers differ from run to run, and exit tells its status", async ({ it }) => {
  const drawn = new Set<string | null>();
  for (const status of ["3", "4"]) {
    await it.write("Cmple", `write(random(1000000000, 9999999999)); exit(${status});`);
    await it.press("Run");
    await expect(it.status).toHaveText(`Finished, with the status ${status}.`);
    await expect(it.output).toHaveText(/^\d{10}$/);
    drawn.add(await it.output.textContent());
  }
  expect(drawn.size).toBe(2);
});

test("input is asked for when the program reads", async ({ it }) => {
  await it.write("X", 'fun start() { print("? "); a = input()\nwhile (a != null) { println(a + a); a = input() } }');
  await expect(it.input).toBeHidden();
  await it.press("Run");
  await expect(it.input).toBeFocused();
  await expect(it.output).toHaveText("?");
  await it.input.fill("é");
  await it.input.press("Enter");
  await expect(it.output).toContainText("éé");
  await it.input.fill("1\n2");
  await it.press("Send");
  await expect(it.output).toContainText("22");
  await it.input.fill("3");
  await it.press("End");
  await expect(it.status).toHaveText("Finished.");
  await expect.poll(() => it.output.textContent()).toBe("? é\néé\n1\n11\n2\n22\n3\n33\n");
  await expect(it.input).toBeHidden();
});

test("Step shows the line, the calls and their variables", async ({ it, page }) => {
  await it.write("Cmple", "Number twice(Number n) {\nreturn 2 * n;\n}\nNumber x = 4;\nx = twice(x);\nwrite(x);");
  const step = async (line: number, calls: string[]) => {
    await it.press("Step");
    await expect(it.status).toHaveText(`Line ${line} is next.`);
    await expect(it.line(line)).toHaveClass(/current/);
    await expect(page.locator("#calls table")).toHaveText(calls);
  };
  await step(4, ["the program line 4"]);
  await step(5, ["the program line 5x4"]);
  await step(2, ["twice line 2n4", "the program line 5x4"]);
  await step(6, ["the program line 6x8"]);
  await expect(page.locator("#calls .changed")).toHaveText("x8");
  await it.press("Continue");
  await expect(it.output).toHaveText("8");
  await expect(page.locator(".current")).toHaveCount(0);
});

test("each pass of a loop on one line is a step, and an edit ends the run", async ({ it, page }) => {
  await it.write("Cmple", "Number n;\nwhile (true) { n++; }");
  for (const shown of ["line 1", "n0", "n1", "n2"]) {
    await it.press("Step");
    await expect(page.locator("#calls")).toContainText(shown);
  }
  await it.source.press("Space");
  await expect(it.status).toHaveText("Stopped, because the program has changed.");
});

for (const [kind, body] of Object.entries({
  "an endless": "while (1) { }",
  "a flooding": 'while (1) { println("0123456789") }',
  "a flooding, one-line": 's = "0123456789"; while (len(s) < 9000000) { s = s + s }; while (1) { print(s) }',
})) {
  test(`Stop ends ${kind} program, and the page goes on meanwhile`, async ({ it, page }) => {
    await it.write("X", `fun start() { ${body} }`);
    await it.press("Run");
    await expect(it.status).toHaveText("Running…");
    if (body.includes("print")) await expect(it.output).toContainText("Only the end of the output is kept.");
    await it.tab("Tokens");
    await expect(page.locator("#listing")).toContainText("keyword");
    await it.press("Stop");
    await expect(it.status).toHaveText("Stopped.");
    await expect.poll(() => page.workers().length).toBe(1);
    expect((await it.output.textContent())?.length).toBeLessThan(60_000);
    await it.write("SLANG", "PRINT 1;");
    await it.press("Run");
    await expect(it.output).toHaveText("1");
  });
}

test("a greedy program, and a runaway one, end in an error", async ({ it, page }) => {
  await it.write("X", 'fun start() {\ns = "ab"\nwhile (1) { s = s + s } }');
  await it.press("Run");
  await expect(it.output).toContainText("line 3: runtime error: out of memory");
  await expect(it.line(3)).toHaveClass(/failed/);
  await it.write("X", "fun f(n) { return f(n + 1) + 1 }\nfun start() { f(0) }");
  await it.press("Run");
  await expect(it.output).toContainText("does it have a base case");
  await expect(page.locator("#calls")).toContainText(/and \d{6} more/);
  await page.getByLabel("Open an example").selectOption("primes");
  for (const part of [it.output, it.status]) await expect(part).toBeEmpty();
  await expect(page.locator("#calls")).toBeHidden();
});

test("a program's text and output are only ever text", async ({ it, page }) => {
  const markup = "<img src=x onerror=alert(1)><b id=marked>";
  await it.write("Cmple", `Sentence s = "${markup}"; write(s); // ${markup}\nwrite(1 / length(s + "") + s[99]);`);
  await it.press("Run");
  await expect(it.output).toContainText(markup);
  await expect(page.locator("#calls")).toContainText(markup);
  for (const stage of ["Tokens", "Tree", "IR", "Bytecode", "C"]) {
    await it.tab(stage);
    await expect(page.locator(stage === "Tree" ? "#tree" : "#listing")).toContainText("<img src=x");
    await expect(page.locator("#marked, main img")).toHaveCount(0);
  }
});
