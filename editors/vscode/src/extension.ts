// Starts chalkc's language server, and adds the Run command. The rest is declared in package.json.

import { execFile } from "node:child_process";
import { homedir } from "node:os";

import * as vscode from "vscode";
import { LanguageClient } from "vscode-languageclient/node";

import { locate } from "./locate";

/** A language's id is this and the name that `--lang` takes. `slang` alone is a shader language. */
const PREFIX = "chalkc-";

let client: LanguageClient | undefined;

export async function activate(context: vscode.ExtensionContext): Promise<void> {
  context.subscriptions.push(
    vscode.commands.registerCommand("chalkc.run", run),
    vscode.workspace.onDidChangeConfiguration(async (change) => {
      if (change.affectsConfiguration("chalkc.path")) await restartServer();
    }),
    // A relative `chalkc.path` may lead somewhere now.
    vscode.workspace.onDidGrantWorkspaceTrust(restartServer),
  );
  await startServer();
}

export async function deactivate(): Promise<void> {
  await client?.dispose();
  client = undefined;
}

/** Its scope in package.json is `machine`, so a workspace's own settings cannot set it. */
function pathSetting(): string {
  return vscode.workspace.getConfiguration("chalkc").get<string>("path") || "chalkc";
}

/** An absolute path. A folder that is not trusted, such as a student's, has no say in it. */
function findChalkc(): string | undefined {
  const folder = vscode.workspace.workspaceFolders?.[0]?.uri;
  const trusted = vscode.workspace.isTrusted && folder?.scheme === "file" ? [folder.fsPath] : [];
  return locate(pathSetting(), process.env.PATH ?? "", [...trusted, homedir()]);
}

async function startServer(): Promise<void> {
  const command = findChalkc();
  if (!command || !(await canStart(command))) return void offerSettings();
  const languages = (await vscode.languages.getLanguages()).filter((id) => id.startsWith(PREFIX));
  const documentSelector = languages.map((language) => ({ language }));
  // It would start in the workspace otherwise, and Windows looks for libraries where a program starts.
  const server = { command, args: ["lsp"], options: { cwd: homedir() } };
  client = new LanguageClient("chalkc", server, { documentSelector });
  await client.start();
}

async function restartServer(): Promise<void> {
  await deactivate();
  await startServer();
}

/** The language client's own complaint would not say what to do. */
function canStart(command: string): Promise<boolean> {
  return new Promise((resolve) => execFile(command, ["--version"], { cwd: homedir() }, (error) => resolve(!error)));
}

async function offerSettings(): Promise<void> {
  const message = `Cannot start "${pathSetting()}". Install chalkc, or give its full path in the setting chalkc.path.`;
  if (await vscode.window.showErrorMessage(message, "Open settings")) {
    await vscode.commands.executeCommand("workbench.action.openSettings", "chalkc.path");
  }
}

/** As a task: that has a terminal for the program's input, and no shell to misread the file's name. */
async function run(): Promise<void> {
  const document = vscode.window.activeTextEditor?.document;
  if (!document?.languageId.startsWith(PREFIX)) return;
  const command = findChalkc();
  if (!command) return void offerSettings();
  const saved = await vscode.workspace.save(document.uri);
  if (!saved) return;
  const words = ["run", "--lang", document.languageId.slice(PREFIX.length), saved.fsPath];
  // In a window with no folder open, VS Code allows a task no other place to start.
  const execution = new vscode.ProcessExecution(command, words, { cwd: homedir() });
  const task = new vscode.Task({ type: "chalkc" }, vscode.TaskScope.Workspace, "run", "chalkc", execution, []);
  task.presentationOptions = { clear: true, focus: true, echo: false };
  await vscode.tasks.executeTask(task);
}
