// The page as a user meets it. Every test also checks that it threw nothing, and asked nobody else.

import { test as base, expect, type Page } from "@playwright/test";

// This link must open in every later release.
export const VERSION_1 = "./#v=1&lang=slang&code=Cwjy9Avx8fRzVTBT0FIwtwYA";

export class Playground {
  constructor(readonly page: Page) {}

  get source() {
    return this.page.getByRole("textbox", { name: "Program", exact: true });
  }

  get output() {
    return this.page.locator("#output");
  }

  get status() {
    return this.page.locator("#status");
  }

  get input() {
    return this.page.getByLabel("Input for the program");
  }

  get warning() {
    return this.page.locator("#warning");
  }

  async open(address = "./") {
    await this.page.goto(address);
    await this.source.waitFor();
  }

  async write(language: string, text: string) {
    await this.page.getByLabel("Language").selectOption(language);
    await this.source.press("ControlOrMeta+a");
    await this.page.keyboard.insertText(text);
  }

  /** At the end of the program. */
  async append(text: string) {
    await this.source.press("ControlOrMeta+End");
    await this.page.keyboard.insertText(text);
  }

  pick(example: string) {
    return this.page.getByLabel("Open an example").selectOption(example);
  }

  async newTab(address = "./") {
    const tab = new Playground(await this.page.context().newPage());
    await tab.open(address);
    return tab;
  }

  /** Presses a button in My programs, and leaves that open unless the button closes it. */
  async inList(button: string) {
    if (await this.page.locator("#programs").isHidden()) await this.press("My programs");
    await this.press(button);
  }

  async delete(name: string) {
    this.page.once("dialog", (dialog) => dialog.accept());
    await this.inList(`Delete ${name}`);
    await this.press("Close");
  }

  /** The names in My programs, in its order. */
  async names() {
    await this.press("My programs");
    const names = await this.page.locator("#entries strong").allTextContents();
    await this.press("Close");
    return names;
  }

  /** Waits for the store to hold just these entries, each as "name|language|text". */
  async expectStored(...expected: string[]) {
    const read = () =>
      Object.entries(localStorage)
        .filter(([key, value]) => key.startsWith("chalkc.program.") && value !== "deleted")
        .map(([, value]) => JSON.parse(value))
        .map(({ name, language, text }) => `${name}|${language}|${text}`)
        .sort();
    await expect.poll(() => this.page.evaluate(read)).toEqual(expected.sort());
  }

  store(values: Record<string, string>, where: "localStorage" | "sessionStorage" = "localStorage") {
    return this.page.evaluate(([values, where]) => void Object.assign(window[where], values), [values, where] as const);
  }

  /** Fills the site's storage to its last character but `spare`. */
  fillStorage(spare = 0) {
    return this.page.evaluate((spare) => {
      let filler = "";
      for (let size = 1 << 23; size >= 1; size /= 2) {
        try {
          localStorage.setItem("filler", filler + "x".repeat(size));
          filler += "x".repeat(size);
        } catch {
          continue;
        }
      }
      localStorage.setItem("filler", filler.slice(spare));
    }, spare);
  }

  async text() {
    return (await this.source.locator(".cm-line").allTextContents()).join("\n");
  }

  press(name: string) {
    return this.page.getByRole("button", { name, exact: true }).click();
  }

  tab(name: string) {
    return this.page.getByRole("tab", { name, exact: true }).click();
  }

  line(number: number) {
    return this.source.locator(".cm-line").nth(number - 1);
  }
}

export const test = base.extend<{ it: Playground }>({
  it: async ({ page, context, baseURL }, use) => {
    const faults: string[] = [];
    context.on("weberror", (error) => faults.push(String(error.error())));
    context.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    context.on("request", (request) => request.url().startsWith(baseURL ?? "") || faults.push(request.url()));
    const playground = new Playground(page);
    await playground.open();
    await use(playground);
    expect(faults).toEqual([]);
  },
});

export { expect };
