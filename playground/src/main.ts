// Puts the page together.

import { EditorView, keymap, type ViewUpdate } from "@codemirror/view";

import { Compiler, PATIENCE_MILLISECONDS } from "./compiler/client";
import type { Program } from "./compiler/types";
import { byId, messageOf, notify, onClick, oneAtATime } from "./dom";
import { recolour } from "./editor/colours";
import { createEditor } from "./editor/editor";
import { showProblems } from "./editor/problems";
import { changesProgram, cursorLine, isSame, isTyped, programOf, replaceProgram } from "./editor/program";
import { examplesIn, Pickers } from "./pickers";
import { Runner } from "./run/runner";
import { Library } from "./saving/library";
import { ProgramList } from "./saving/list";
import { firstWork, Opener } from "./saving/opener";
import { Saver } from "./saving/saver";
import { newWork, startingOn } from "./saving/sheet";
import { Stages } from "./stages/stages";
import { setUpTheme } from "./theme";

/** How long the typing must pause before messages and stages follow it. */
const TYPING_PAUSE_MILLISECONDS = 300;

async function start(): Promise<void> {
  const compiler = new Compiler(PATIENCE_MILLISECONDS);
  const catalogue = await compiler.ask((it) => it.catalogue());
  const examples = examplesIn(catalogue.languages);
  // That leaves out deepC's intermediate code, which people do not write.
  const languages = catalogue.languages.filter(({ name }) => examples.some((it) => it.language === name));
  const library = new Library(languages.map(({ name }) => name));
  const welcome = examples[0] ?? { language: "slang", text: "", title: "Program" };
  const first = firstWork(library) ?? newWork(welcome, welcome.title);
  const editor = createEditor(first.program, languages, compiler, [
    startingOn(first.sheet),
    // These keys are for the whole page, below.
    keymap.of([{ key: "Mod-Enter", run: () => true, shift: () => true }]),
    EditorView.updateListener.of(follow),
  ]);
  const stages = new Stages(editor, compiler, catalogue.passes);
  const saver = new Saver(editor, library);
  const opener = new Opener(editor, library, saver);
  const pickers = new Pickers(editor, opener, languages, examples);
  const list = new ProgramList(editor, library, saver, opener, languages);
  const runner = new Runner(editor, (line) => stages.point(line, true));

  /** An answer is dropped if the program has changed while it was worked out. */
  const isCurrent = (program: Program): boolean => isSame(program, programOf(editor.state));
  const updateColours = oneAtATime(async () => {
    const program = programOf(editor.state);
    const colours = await compiler.ask((it) => it.colours(program));
    if (isCurrent(program)) editor.dispatch({ effects: recolour.of(colours) });
  });
  const updateProblems = oneAtATime(async () => {
    const program = programOf(editor.state);
    const problems = await compiler.ask((it) => it.problems(program));
    if (isCurrent(program)) {
      showProblems(editor, problems);
      if (problems.every(({ severity }) => severity !== "error")) saver.confirmLanguage();
    }
    stages.refresh();
  });
  let typingTimer: number | undefined;

  function refresh(delay: number): void {
    pickers.update();
    updateColours();
    clearTimeout(typingTimer);
    typingTimer = setTimeout(updateProblems, delay);
  }

  function follow(update: ViewUpdate): void {
    opener.follow(update);
    saver.follow(update);
    if (changesProgram(update)) {
      const isTyping = update.transactions.some(isTyped);
      runner.forgetProgram(isTyping);
      refresh(isTyping ? TYPING_PAUSE_MILLISECONDS : 0);
    }
    if (update.selectionSet) stages.point(null, true);
  }

  async function format(): Promise<void> {
    const program = programOf(editor.state);
    const text = await compiler.ask((it) => it.formatted(program));
    if (isCurrent(program)) replaceProgram(editor, { ...program, text }, cursorLine(editor.state));
  }

  const complain = (error: unknown): void => notify(messageOf(error));
  onClick("format", () => format().catch(complain));
  onClick("share", () => opener.copyLink().catch(complain));
  onClick("show-programs", () => list.show());
  addEventListener("hashchange", () => opener.openAddress());
  addEventListener("keydown", ({ key, ctrlKey, metaKey, shiftKey }) => {
    if (key !== "Enter" || !(ctrlKey || metaKey)) return;
    if (shiftKey) runner.step();
    else runner.run();
  });
  saver.save();
  if (location.hash) opener.openAddress();
  refresh(0);
}

setUpTheme();
start().catch((error: unknown) => (byId("status", HTMLElement).textContent = messageOf(error)));
