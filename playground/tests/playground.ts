// The page as a user meets it. Every test also checks that it threw nothing, and asked nobody else.

import { test as base, expect, type Page } from "@playwright/test";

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

  async open(address = "./") {
    await this.page.goto(address);
    await this.source.waitFor();
  }

  async write(language: string, text: string) {
    await this.page.getByLabel("Language").selectOption(language);
    await this.source.press("ControlOrMeta+a");
    await this.page.keyboard.insertText(text);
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
