// Tries chalkc.vsix in a real VS Code. It needs `cargo build`, and code-server and chromium on the PATH.

import { execFileSync, spawn } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, resolve } from "node:path";

import { expect as expectQuickly, test } from "@playwright/test";

const ADDRESS = "127.0.0.1:4818";
const expect = expectQuickly.configure({ timeout: 30_000 });

test.use({ launchOptions: { executablePath: execFileSync("which", ["chromium"], { encoding: "utf8" }).trim() } });
test.setTimeout(240_000);

const SETTINGS = {
  "workbench.startupEditor": "none",
  "telemetry.telemetryLevel": "off",
  "git.enabled": false,
  "chat.disableAIFeatures": true,
  "terminal.integrated.gpuAcceleration": "off",
};
const PROGRAM = 'Number total;\nread(total);\nwrite("twice that is "+2*totl);\n';

for (const isInFolder of [true, false]) {
  test(`a program ${isInFolder ? "in a folder" : "alone"} is mended, formatted and run`, async ({ page }, info) => {
    const [home, file] = [info.outputPath("home"), info.outputPath("work", "it's $1.cmp")];
    for (const [path, text] of [
      [file, PROGRAM],
      [`${home}/User/settings.json`, JSON.stringify(SETTINGS)],
      [`${home}/Machine/settings.json`, JSON.stringify({ "chalkc.path": resolve("../../target/debug/chalkc") })],
    ]) {
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(path, text);
    }
    const own = ["--user-data-dir", home, "--extensions-dir", `${home}/extensions`, "--config", `${home}/config.yaml`];
    execFileSync("code-server", [...own, "--install-extension", "chalkc.vsix"]);
    const quiet = ["--disable-telemetry", "--disable-update-check", "--disable-workspace-trust"];
    const server = spawn("code-server", [...own, ...quiet, "--auth", "none", "--bind-addr", ADDRESS], {
      env: { ...process.env, EXTENSIONS_GALLERY: "{}" },
      detached: true,
    });
    try {
      await page.route(
        (url) => url.host !== ADDRESS,
        (route) => route.abort(),
      );
      const payload = JSON.stringify([["openFile", `vscode-remote://${ADDRESS}${file}`]]);
      const query = new URLSearchParams({ payload, ...(isInFolder && { folder: dirname(file) }) });
      await expect(() => page.goto(`http://${ADDRESS}/?${query}`)).toPass();
      const editor = page.locator(".editor-instance .view-lines");
      const keys = async (...names: string[]) => {
        for (const name of names) await page.keyboard.press(name);
      };

      await expect(page.locator(".statusbar")).toContainText("Cmple");
      await expect(page.locator(".squiggly-error")).toHaveCount(1);
      const colours = await editor.locator("span[class^=mtk]").evaluateAll((all) => all.map((it) => it.className));
      expect(new Set(colours).size).toBeGreaterThan(4);

      await expect(async () => {
        await editor.getByText("totl").click();
        await keys("Control+.");
        await expectQuickly(page.locator(".action-widget").first()).toContainText("to `total`");
      }).toPass({ timeout: 60_000 });
      await keys("Enter");
      await expect(page.locator(".squiggly-error")).toHaveCount(0);

      await keys("Control+Shift+I");
      await expect(editor).toContainText('" + 2 * total');

      await editor.getByText("total").first().click();
      await keys("F2");
      await page.locator(".rename-input").fill("amount");
      await keys("Enter");
      await expect(editor).toContainText("2 * amount");

      await keys("Control+End");
      await page.keyboard.type("amo", { delay: 100 });
      await expect(page.locator(".suggest-widget")).toContainText("Number amount");
      await keys("Escape", "Control+/");
      await expect(editor).toContainText("// amo");

      await keys("Control+F5");
      await expect(page.locator(".xterm-helper-textarea")).toBeFocused();
      await expect(async () => {
        await page.keyboard.type("21\n");
        await expectQuickly(page.locator(".xterm-rows")).toContainText("twice that is 42");
      }).toPass({ timeout: 60_000 });
    } finally {
      if (server.pid) process.kill(-server.pid);
    }
  });
}
