// A sheet ties the text in the editor to its entry. It is a part of the editor's state, and Undo brings it back
// together with the text, so one program's text cannot end up in another's entry.

import { invertedEffects } from "@codemirror/commands";
import { EditorState, type Extension, StateEffect, StateField, type Transaction } from "@codemirror/state";

import type { Program } from "../compiler/types";
import { isTyped, languageOf, withPlainLineEnds } from "../editor/program";
import type { Entry } from "./entries";

/** The Saver changes it in place, so that what Undo brings back is up to date. */
export interface Sheet {
  /** Null until an edit has made an entry. */
  id: string | null;
  /** The entry's name or, until there is one, what its name will start with. */
  name: string;
  /** The program as this tab opened it, or last saved it. */
  base: Program;
  /** This tab has changed the text, so it will not give way to another tab's. */
  hasOwnText: boolean;
  /** The language that the text was written in, or last compiled in. */
  ownLanguage: string;
}

/** A program, and the sheet that it is on. */
export interface Work {
  program: Program;
  sheet: Sheet;
}

/** For an example, a link or an empty program. */
export function newWork(program: Program, name = "Program"): Work {
  const base = withPlainLineEnds(program);
  return { program: base, sheet: { id: null, name, base, hasOwnText: false, ownLanguage: base.language } };
}

export function storedWork(entry: Entry): Work {
  const work = newWork(entry, entry.name);
  work.sheet.id = entry.id;
  return work;
}

export const setSheet = StateEffect.define<Sheet>();

const sheetField = StateField.define<Sheet>({
  create: () => newWork({ language: "", text: "" }).sheet,
  update: (sheet, { effects }) => effects.findLast((effect) => effect.is(setSheet))?.value ?? sheet,
});

export function sheetOf(state: EditorState): Sheet {
  return state.field(sheetField);
}

export function startingOn(sheet: Sheet): Extension {
  const undoable = invertedEffects.of(({ startState, effects }) =>
    effects.some((effect) => effect.is(setSheet)) ? [setSheet.of(sheetOf(startState))] : [],
  );
  return [sheetField.init(() => sheet), undoable, newSheetOnWipe()];
}

/** Whoever types or pastes over a whole program is starting another, and the first must stay as it is. */
function newSheetOnWipe(): Extension {
  /** For each sheet that began so, the one before it. */
  const earlier = new WeakMap<Sheet, Sheet>();
  return EditorState.transactionExtender.of((transaction) => {
    if (!transaction.docChanged || !isTyped(transaction)) return null;
    const { startState, newDoc } = transaction;
    const current = sheetOf(startState);
    if (wipes(transaction)) {
      const { sheet } = newWork({ language: languageOf(startState), text: "" });
      earlier.set(sheet, current);
      return { effects: setSheet.of(sheet) };
    }
    // Cut and pasted back, it is still the same program.
    const cut = current.id === null ? earlier.get(current) : undefined;
    return cut && cut.base.text === newDoc.toString() ? { effects: setSheet.of(cut) } : null;
  });
}

/** Less than all, because a selection made with the mouse often misses an end. */
const NEARLY_ALL = 0.9;

function wipes({ startState, newDoc, newSelection }: Transaction): boolean {
  const { from, to } = startState.selection.main;
  // Indenting a selection, or making it a comment, leaves it selected.
  if (from === to || !newSelection.main.empty || newDoc.eq(startState.doc)) return false;
  const length = startState.doc.toString().trim().length;
  return length > 0 && startState.sliceDoc(from, to).trim().length >= NEARLY_ALL * length;
}
