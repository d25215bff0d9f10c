// What the extension starts, with real files, and a stand-in for VS Code.

import { mkdirSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { runInNewContext } from "node:vm";

import { expect, test } from "@playwright/test";
import { buildSync } from "esbuild";

import manifest from "../package.json";

const [BUNDLE] = buildSync({
  entryPoints: [join(__dirname, "../src/extension.ts")],
  bundle: true,
  platform: "node",
  packages: "external",
  write: false,
}).outputFiles;

const at = (path: string) => test.info().outputPath(path);

function install(path: string, mode = 0o755) {
  mkdirSync(dirname(at(path)), { recursive: true });
  writeFileSync(at(path), "#!/bin/sh\n", { mode });
}

/** Opens the folder `class`, and presses Run. */
async function openAndRun({ setting = "chalkc", PATH = "", isTrusted = false }) {
  const seen = { started: [] as string[], folders: [] as string[], messages: [] as string[] };
  const note = (command: string, { cwd }: { cwd: string }) => {
    seen.started.push(command);
    seen.folders.push(cwd);
  };
  let run = async () => {};
  const vscode = {
    commands: { registerCommand: (_name: string, action: typeof run) => (run = action) },
    languages: { getLanguages: async () => ["chalkc-x"] },
    tasks: { executeTask: () => {} },
    window: {
      activeTextEditor: { document: { languageId: "chalkc-x" } },
      showErrorMessage: (message: string) => void seen.messages.push(message),
    },
    workspace: {
      isTrusted,
      workspaceFolders: [{ uri: { scheme: "file", fsPath: at("class") } }],
      getConfiguration: () => ({ get: () => setting }),
      onDidChangeConfiguration: () => {},
      onDidGrantWorkspaceTrust: () => {},
      save: async () => ({ fsPath: at("class/a.x") }),
    },
    ProcessExecution: function (command: string, _words: string[], options: { cwd: string }) {
      note(command, options);
    },
    Task: function () {},
    TaskScope: {},
  };
  function LanguageClient(_name: string, server: { command: string; options: { cwd: string } }) {
    return { start: () => note(server.command, server.options) };
  }
  const standIns: Record<string, unknown> = {
    vscode,
    "vscode-languageclient/node": { LanguageClient },
    "node:os": { homedir: () => at("home") },
  };
  const module = { exports: {} as { activate: (context: unknown) => Promise<void> } };
  const require = (name: string) => standIns[name] ?? createRequire(__filename)(name);
  runInNewContext(BUNDLE.text, { module, require, process: { platform: process.platform, env: { PATH } } });
  await module.exports.activate({ subscriptions: [] });
  await run();
  return seen;
}

const FIRST_FOLDER = process.cwd();

test.beforeEach(() => {
  for (const path of ["class/chalkc", "class/bin/chalkc", "home/tools/chalkc"]) install(path);
  process.chdir(at("class"));
});

test.afterEach(() => process.chdir(FIRST_FOLDER));

test("the server and Run get the chalkc on the PATH, never the folder's", async () => {
  install("text/chalkc", 0o644);
  install("folder/chalkc/file");
  install("real/chalkc");
  const PATH = ["", ".", "bin", at("text"), at("folder"), at("real")].join(":");
  for (const isTrusted of [false, true]) {
    expect(await openAndRun({ PATH, isTrusted })).toEqual({
      started: [at("real/chalkc"), at("real/chalkc")],
      folders: [at("home"), at("home")],
      messages: [],
    });
  }
});

test("with no chalkc but the folder's, both say so and start nothing", async () => {
  const message = 'Cannot start "chalkc". Install chalkc, or give its full path in the setting chalkc.path.';
  expect(await openAndRun({ PATH: ":.:bin" })).toEqual({ started: [], folders: [], messages: [message, message] });
});

test("a relative setting leads into the folder only if that is trusted", async () => {
  const [ours, theirs] = [at("home/tools/chalkc"), at("class/bin/chalkc")];
  expect((await openAndRun({ setting: "bin/chalkc", isTrusted: true })).started).toEqual([theirs, theirs]);
  expect((await openAndRun({ setting: "bin/chalkc" })).started).toEqual([]);
  expect((await openAndRun({ setting: "./chalkc" })).started).toEqual([]);
  expect((await openAndRun({ setting: "tools/chalkc" })).started).toEqual([ours, ours]);
  expect((await openAndRun({ setting: ours })).started).toEqual([ours, ours]);
});

test("a workspace's own settings cannot choose the program", () => {
  expect(manifest.contributes.configuration.properties["chalkc.path"].scope).toBe("machine");
});
