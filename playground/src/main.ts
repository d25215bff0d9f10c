// Puts the page together.

import { EditorView, keymap, type ViewUpdate } from "@codemirror/view";

import { Compiler, PATIENCE_MILLISECONDS } from "./compiler/client";
import type { Program } from "./compiler/types";
import { byId, messageOf, notify, onClick, oneAtATime } from "./dom";
import { recolour } from "./editor/colours";
import { createEditor } from "./editor/editor";
import { showProblems } from "./editor/problems";
import { changesProgram, cursorLine, isSame, programOf, replaceProgram } from "./editor/program";
import { examplesIn, setUpPickers, updatePickers } from "./pickers";
import { Runner } from "./run/runner";
import { copyLink, openLink, recallDraft, saveDraft } from "./saving/saving";
import { Stages } from "./stages/stages";
import { setUpTheme } from "./theme";

/** How long the typing must pause before messages and stages follow it. */
const TYPING_PAUSE_MILLISECONDS = 300;

async function start(): Promise<void> {
  const compiler = new Compiler(PATIENCE_MILLISECONDS);
  const { languages, passes } = await compiler.ask((it) => it.catalogue());
  const names = languages.map(({ name }) => name);
  const examples = examplesIn(languages);
  const first = recallDraft(names) ?? examples[0] ?? { language: "slang", text: "" };
  const editor = createEditor(first, languages, compiler, [
    // These keys are for the whole page, below.
    keymap.of([{ key: "Mod-Enter", run: () => true, shift: () => true }]),
    EditorView.updateListener.of(follow),
  ]);
  const stages = new Stages(editor, compiler, passes);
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
    if (isCurrent(program)) showProblems(editor, problems);
    stages.refresh();
  });
  let typingTimer: number | undefined;

  function refresh(delay: number): void {
    updatePickers(programOf(editor.state), examples);
    updateColours();
    clearTimeout(typingTimer);
    typingTimer = setTimeout(updateProblems, delay);
  }

  function follow(update: ViewUpdate): void {
    if (changesProgram(update)) {
      saveDraft(programOf(update.state));
      runner.stop("Stopped, because the program has changed.");
      const isTyped = update.transactions.some((it) => it.isUserEvent("input") || it.isUserEvent("delete"));
      refresh(isTyped ? TYPING_PAUSE_MILLISECONDS : 0);
    }
    if (update.selectionSet) stages.point(null, true);
  }

  async function format(): Promise<void> {
    const program = programOf(editor.state);
    const text = await compiler.ask((it) => it.formatted(program));
    if (isCurrent(program)) replaceProgram(editor, { ...program, text }, cursorLine(editor.state));
  }

  const complain = (error: unknown): void => notify(messageOf(error));
  setUpPickers(editor, languages, examples);
  onClick("format", () => format().catch(complain));
  onClick("share", () => copyLink(editor).catch(complain));
  addEventListener("hashchange", () => openLink(editor, names));
  addEventListener("keydown", ({ key, ctrlKey, metaKey, shiftKey }) => {
    if (key !== "Enter" || !(ctrlKey || metaKey)) return;
    if (shiftKey) runner.step();
    else runner.run();
  });
  openLink(editor, names);
  refresh(0);
}

setUpTheme();
start().catch((error: unknown) => (byId("status", HTMLElement).textContent = messageOf(error)));
