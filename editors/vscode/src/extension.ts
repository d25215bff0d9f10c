// Starts chalkc's language server, and adds the Run command. The rest is declared in package.json.

import { execFile } from "node:child_process";
import { homedir } from "node:os";

import * as vscode from "vscode";
import { LanguageClient } from "vscode-languageclient/node";

/** A language's id is this and the name that `--lang` takes. `slang` alone is a shader language. */
const PREFIX = "chalkc-";

let client: LanguageClient | undefined;

export async function activate(context: vscode.ExtensionContext): Promise<void> {
  context.subscriptions.push(
    vscode.commands.registerCommand("chalkc.run", run),
    vscode.workspace.onDidChangeConfiguration(async (change) => {
      if (change.affectsConfiguration("chalkc.path")) await deactivate().then(startServer);
    }),
  );
  await startServer();
}

export async function deactivate(): Promise<void> {
  await client?.dispose();
  client = undefined;
}

function chalkc(): string {
  return vscode.workspace.getConfiguration("chalkc").get<string>("path") || "chalkc";
}

async function startServer(): Promise<void> {
  if (!(await isInstalled())) return void offerSettings();
  const languages = (await vscode.languages.getLanguages()).filter((id) => id.startsWith(PREFIX));
  const documentSelector = languages.map((language) => ({ language }));
  client = new LanguageClient("chalkc", { command: chalkc(), args: ["lsp"] }, { documentSelector });
  await client.start();
}

/** The language client's own complaint would not say what to do. */
function isInstalled(): Promise<boolean> {
  return new Promise((resolve) => execFile(chalkc(), ["--version"], (error) => resolve(error === null)));
}

async function offerSettings(): Promise<void> {
  const message = `Cannot start "${chalkc()}". Install chalkc, or say where it is in the setting chalkc.path.`;
  if (await vscode.window.showErrorMessage(message, "Open settings")) {
    await vscode.commands.executeCommand("workbench.action.openSettings", "chalkc.path");
  }
}

/** As a task: that has a terminal for the program's input, and no shell to misread the file's name. */
async function run(): Promise<void> {
  const document = vscode.window.activeTextEditor?.document;
  if (!document?.languageId.startsWith(PREFIX)) return;
  const saved = await vscode.workspace.save(document.uri);
  if (!saved) return;
  const words = ["run", "--lang", document.languageId.slice(PREFIX.length), saved.fsPath];
  // In a window with no folder open, VS Code allows a task no other place to start.
  const execution = new vscode.ProcessExecution(chalkc(), words, { cwd: homedir() });
  const task = new vscode.Task({ type: "chalkc" }, vscode.TaskScope.Workspace, "run", "chalkc", execution, []);
  task.presentationOptions = { clear: true, focus: true, echo: false };
  await vscode.tasks.executeTask(task);
}
