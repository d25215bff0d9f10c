// The program in an editor: its text, and its language. Undo brings back both.

import { invertedEffects, isolateHistory } from "@codemirror/commands";
import { type EditorState, type Extension, StateEffect, StateField } from "@codemirror/state";
import type { EditorView, ViewUpdate } from "@codemirror/view";

import type { Program } from "../compiler/types";

const setLanguage = StateEffect.define<string>();

const language = StateField.define<string>({
  create: () => "",
  update: (name, { effects }) => effects.reduce((name, effect) => (effect.is(setLanguage) ? effect.value : name), name),
});

export function startingIn(name: string): Extension {
  const undoable = invertedEffects.of(({ startState, effects }) =>
    effects.some((effect) => effect.is(setLanguage)) ? [setLanguage.of(startState.field(language))] : [],
  );
  return [language.init(() => name), undoable];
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

export function changesProgram({ docChanged, startState, state }: ViewUpdate): boolean {
  return docChanged || languageOf(startState) !== languageOf(state);
}

/** As one step, which can be undone. The cursor goes to the start of `line`. */
export function replaceProgram(view: EditorView, program: Program, line = 1): void {
  if (isSame(program, programOf(view.state))) return;
  const text = view.state.toText(program.text);
  view.dispatch({
    changes: { from: 0, to: view.state.doc.length, insert: text },
    selection: { anchor: text.line(Math.min(line, text.lines)).from },
    effects: setLanguage.of(program.language),
    annotations: isolateHistory.of("full"),
    scrollIntoView: true,
  });
}

export function cursorLine(state: EditorState): number {
  return state.doc.lineAt(state.selection.main.head).number;
}
