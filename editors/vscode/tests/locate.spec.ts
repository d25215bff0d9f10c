// The rules for finding chalkc on Windows, tried on a made-up disk.

import { expect, test } from "@playwright/test";

import { locate } from "../src/locate";

function windowsWith(...files: string[]) {
  return { isWindows: true, isProgram: (file: string) => files.includes(file) };
}

test("a bare name is found in the first folder of the PATH that has it", () => {
  const system = windowsWith("C:\\My tools\\chalkc.exe", "D:\\bin\\chalkc.exe", "C:\\class\\chalkc.exe");
  for (const name of ["chalkc", "chalkc.exe"]) {
    expect(locate(name, 'C:\\Windows;"C:\\My tools";D:\\bin', ["C:\\class"], system)).toBe("C:\\My tools\\chalkc.exe");
  }
});

test("no folder that depends on the current one is looked in", () => {
  const everywhere = { isWindows: true, isProgram: () => true };
  const relative = ';.;"";bin;..\\bin;\\bin;C:;C:bin;%TOOLS%';
  expect(locate("chalkc", relative, ["C:\\class"], everywhere)).toBeUndefined();
  expect(locate("chalkc", `${relative};\\\\school\\apps`, [], everywhere)).toBe("\\\\school\\apps\\chalkc.exe");
});

test("a full path is used as it is, and a relative one starts from a base", () => {
  const system = windowsWith("D:\\chalkc.exe", "C:\\me\\bin\\chalkc.exe");
  expect(locate("D:\\chalkc", "", [], system)).toBe("D:\\chalkc.exe");
  expect(locate("bin/chalkc", "", ["C:\\class", "C:\\me"], system)).toBe("C:\\me\\bin\\chalkc.exe");
  expect(locate("bin\\chalkc", "C:\\me", [], system)).toBeUndefined();
});
