// Finds a program without ever looking in the current folder. Given a bare name, Windows looks there first, and so
// does npm's `which`; and a student's folder may hold a chalkc.exe.

import { accessSync, constants, statSync } from "node:fs";
import { posix, win32 } from "node:path";

/** What depends on the computer, so that the rules for Windows can be tested anywhere. */
export interface System {
  isWindows: boolean;
  isProgram: (file: string) => boolean;
}

const THIS_SYSTEM: System = { isWindows: process.platform === "win32", isProgram };

/** Gives an absolute path. A bare name is looked for on `searchPath`, and a relative path in `bases`. */
export function locate(name: string, searchPath: string, bases: string[], system = THIS_SYSTEM): string | undefined {
  const path = system.isWindows ? win32 : posix;
  // On Windows, `\tools` and `C:tools` depend on the current folder too.
  const fullPath = system.isWindows ? /^([a-z]:[\\/]|[\\/]{2})/i : /^\//;
  const unquoted = (folder: string): string => (system.isWindows ? folder.replaceAll('"', "") : folder);

  const folders = path.basename(name) === name ? searchPath.split(path.delimiter).map(unquoted) : bases;
  const fullFolders = folders.filter((folder) => fullPath.test(folder));
  const files = fullPath.test(name) ? [name] : fullFolders.map((folder) => path.resolve(folder, name));
  const withEnding = (file: string): string => (system.isWindows && !/\.(exe|com)$/i.test(file) ? `${file}.exe` : file);
  return files.map(withEnding).find(system.isProgram);
}

function isProgram(file: string): boolean {
  try {
    accessSync(file, constants.X_OK);
    return statSync(file).isFile();
  } catch {
    return false;
  }
}
