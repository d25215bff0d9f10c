// The program in an editor: its text, and its language. Undo brings back both.

import { history, invertedEffects, isolateHistory } from "@codemirror/commands";
import {
  Compartment,
  type EditorState,
  type Extension,
  StateEffect,
  StateField,
  type Transaction,
} from "@codemirror/state";
import type { EditorView, ViewUpdate } from "@codemirror/view";

import type { Program } from "../compiler/types";

const setLanguage = StateEffect.define<string>();

const language = StateField.define<string>({
  create: () => "",
  update: (name, { effects }) => effects.reduce((name, effect) => (effect.is(setLanguage) ? effect.value : name), name),
});

const undoHistory = new Compartment();

export function startingIn(name: string): Extension {
  const undoable = invertedEffects.of(({ startState, effects }) =>
    effects.some((effect) => effect.is(setLanguage)) ? [setLanguage.of(startState.field(language))] : [],
  );
  return [language.init(() => name), undoHistory.of(history()), undoable];
}

/** CodeMirror's history has no way to be emptied, so it is taken out and a new one put in. */
export function clearHistory(view: EditorView): void {
  view.dispatch({ effects: undoHistory.reconfigure([]) });
  view.dispatch({ effects: undoHistory.reconfigure(history()) });
}

export function languageOf(state: EditorState): string {
  return state.field(language);
}

export function programOf(state: EditorState): Program {
  return { language: languageOf(state), text: state.doc.toString() };
}

export function isSame(a: Program, b: Program): boolean {
  return a.language === b.language && a.text === b.text;
}

export function isBlank({ text }: Program): boolean {
  return text.trim() === "";
}

/** As the editor will hold it. Otherwise merely opening it would look like an edit. */
export function withPlainLineEnds({ language, text }: Program): Program {
  return { language, text: text.replace(/\r\n?/g, "\n") };
}

/** Pasting and cutting count too. */
export function isTyped(transaction: Transaction): boolean {
  return transaction.isUserEvent("input") || transaction.isUserEvent("delete");
}

export function changesProgram({ docChanged, startState, state }: ViewUpdate): boolean {
  return docChanged || languageOf(startState) !== languageOf(state);
}

/** As one step, which can be undone. The cursor goes to the start of `line`. */
export function replaceProgram(
  view: EditorView,
  program: Program,
  line = 1,
  effects: StateEffect<unknown>[] = [],
): void {
  if (isSame(program, programOf(view.state)) && effects.length === 0) return;
  const text = view.state.toText(program.text);
  view.dispatch({
    changes: { from: 0, to: view.state.doc.length, insert: text },
    selection: { anchor: text.line(Math.min(line, text.lines)).from },
    effects: [setLanguage.of(program.language), ...effects],
    annotations: isolateHistory.of("full"),
    scrollIntoView: true,
  });
}

export function cursorLine(state: EditorState): number {
  return state.doc.lineAt(state.selection.main.head).number;
}
