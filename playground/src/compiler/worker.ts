// The compiler, in a thread of its own, so that nothing it does can freeze the page.

import { expose } from "comlink";

import * as wasm from "../../generated/chalkc";
import type { Catalogue, Coloured, Completion, Hover, Listing, Problem, Program, Progress, TreeNode } from "./types";

/** How long a program runs before the page hears of its output. */
const SLICE_MILLISECONDS = 30;

let latest: { program: Program; analysed: wasm.Program } | undefined;
let execution: wasm.Execution | undefined;
let decoder = new TextDecoder();

/** Most questions are about the same text as the one before. */
function analysed(program: Program): wasm.Program {
  if (latest?.program.language !== program.language || latest.program.text !== program.text) {
    const older = latest;
    latest = { program, analysed: new wasm.Program(program.language, program.text) };
    older?.analysed.free();
  }
  return latest.analysed;
}

const service = {
  load: async (module: WebAssembly.Module): Promise<void> => void (await wasm.default({ module_or_path: module })),
  catalogue: () => JSON.parse(wasm.catalogue()) as Catalogue,

  problems: (program: Program) => JSON.parse(analysed(program).problems()) as Problem[],
  colours: (program: Program) => JSON.parse(analysed(program).colours()) as Coloured[],
  hover: (program: Program, at: number) => JSON.parse(analysed(program).hover(at)) as Hover | null,
  completions: (program: Program, at: number) => JSON.parse(analysed(program).completions(at)) as Completion[],
  formatted: (program: Program) => analysed(program).formatted(),

  tokens: (program: Program) => JSON.parse(analysed(program).tokens()) as Listing,
  tree: (program: Program) => JSON.parse(analysed(program).tree()) as TreeNode[],
  ir: (program: Program, after?: string) => JSON.parse(analysed(program).ir(after)) as Listing,
  bytecode: (program: Program) => JSON.parse(analysed(program).bytecode()) as Listing,
  c: (program: Program, isPlain: boolean) => JSON.parse(analysed(program).c(isPlain)) as Listing,
  wholeC: (program: Program, isPlain: boolean) => analysed(program).wholeC(isPlain),

  start(program: Program, canStep: boolean): void {
    execution = analysed(program).start(canStep, Math.floor(Math.random() * 2 ** 32));
    decoder = new TextDecoder();
  },

  /** An empty text ends the input. */
  giveInput: (line: string) => execution?.giveInput(line),

  /** The page asks for each slice, so a flood of output cannot get ahead of it. */
  advance(isStepping: boolean): { progress: Progress; output: string } {
    if (!execution) throw new Error("no program has been started");
    const deadline = performance.now() + SLICE_MILLISECONDS;
    let progress: Progress;
    do progress = JSON.parse(execution.advance(isStepping)) as Progress;
    while (progress.state === "running" && performance.now() < deadline);
    const isOver = progress.state === "finished" || progress.state === "failed";
    return { progress, output: decoder.decode(execution.takeOutput(), { stream: !isOver }) };
  },
};

export type Service = typeof service;

expose(service);
