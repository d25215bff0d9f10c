// Keeps the program in the editor and its entry in step, and says so when it cannot.

import type { EditorView, ViewUpdate } from "@codemirror/view";

import type { Program } from "../compiler/types";
import { notify, onClick } from "../dom";
import {
  changesProgram,
  clearHistory,
  cursorLine,
  isBlank,
  isSame,
  languageOf,
  programOf,
  replaceProgram,
} from "../editor/program";
import { type Entry, newId, newName, writeEntry } from "./entries";
import type { Library } from "./library";
import { isOnlyInThisTab } from "./migration";
import { type Sheet, sheetOf } from "./sheet";
import { showStatus, type Status } from "./status";
import { hasRoomFor } from "./storage";
import { setBookmark } from "./tab";

/** About what an entry takes besides its text. */
const OVERHEAD_CHARACTERS = 200;

export class Saver {
  private status: Status = "unedited";
  /** How much the browser would not store, until it stores again. */
  private refusedCharacters: number | null = null;

  constructor(
    private readonly editor: EditorView,
    private readonly library: Library,
  ) {
    // A page hears nothing of the store while Back or Forward has put it aside, hence the last two.
    for (const event of ["storage", "pageshow", "focus"]) addEventListener(event, () => this.save());
    addEventListener("beforeunload", (event) => {
      if (this.wouldLoseText()) event.preventDefault();
    });
    onClick("save", () => this.save(true));
  }

  /** Saves each change at once, so that even the last key survives a reload. */
  follow(update: ViewUpdate): void {
    const [before, after] = [sheetOf(update.startState), sheetOf(update.state)];
    if (before !== after && after.id === null && isBlank(after.base)) this.restoreLanguage(before);
    if (before !== after || changesProgram(update)) this.save();
  }

  /** `evenIfDeleted` is for the user's own wish to have a deleted program back. */
  save(evenIfDeleted = false): void {
    const [program, sheet] = [programOf(this.editor.state), sheetOf(this.editor.state)];
    this.status = this.reconcile(program, sheet, evenIfDeleted);
    if (this.status !== "refused" && this.refusedCharacters !== null && hasRoomFor(this.refusedCharacters)) {
      this.refusedCharacters = null;
    }
    showStatus(this.status, sheet.name, this.refusedCharacters !== null);

    // A link that is only looked at is in the address, and Back must lead to what was open before it.
    if (this.status === "unedited" && location.hash) return;
    setBookmark(this.status === "refused" || sheet.id === null ? { program, sheet } : sheet.id);
  }

  /** Whether the editor has the only copy of its text, even after one more try. */
  wouldLoseText(): boolean {
    this.save();
    return this.status === "refused" || this.status === "deleted";
  }

  /** For a program that compiles, which shows that its language is the right one. */
  confirmLanguage(): void {
    sheetOf(this.editor.state).ownLanguage = languageOf(this.editor.state);
  }

  /** The sheet's base tells who has changed the program: this tab, another, both or neither. */
  private reconcile(program: Program, sheet: Sheet, evenIfDeleted: boolean): Status {
    const entry = this.library.find(sheet.id);
    const isChangedHere = !isSame(program, sheet.base);
    if (!entry) {
      if (isBlank(program) || (sheet.id === null && !isChangedHere)) return "unedited";
      if (sheet.id === null) return this.write(sheet, program, newId(), newName(sheet.name));
      return isChangedHere || evenIfDeleted ? this.writeCopy(sheet, program) : "deleted";
    }

    sheet.name = entry.name;
    if (isOnlyInThisTab(entry.id)) return this.write(sheet, program, entry.id, newName(entry.name));
    if (isSame(entry, program)) {
      sheet.base = program;
      return "saved";
    }
    // Text is only ever written over the text that this tab last saw there.
    const isChangedElsewhere = entry.text !== sheet.base.text;
    if (isChangedElsewhere && (isChangedHere || sheet.hasOwnText)) {
      const status = this.writeCopy(sheet, program);
      if (status === "saved") notify(`Another tab has changed “${entry.name}”, so this one is now “${sheet.name}”.`);
      return status;
    }
    if (isChangedHere) return this.write(sheet, program, entry.id, entry.name);
    this.catchUp(sheet, entry);
    return "saved";
  }

  private write(sheet: Sheet, program: Program, id: string, name: string): Status {
    if (!writeEntry({ ...program, id, name, edited: Date.now() })) {
      this.refusedCharacters = program.text.length + OVERHEAD_CHARACTERS;
      return "refused";
    }
    this.refusedCharacters = null;
    if (program.text !== sheet.base.text) {
      sheet.hasOwnText = true;
      sheet.ownLanguage = program.language;
    }
    sheet.id = id;
    sheet.name = name;
    sheet.base = program;
    return "saved";
  }

  private writeCopy(sheet: Sheet, program: Program): Status {
    return this.write(sheet, program, newId(), newName(`${sheet.name}, copy`));
  }

  /** Shows what another tab has saved. Undo must not take that tab's work back. */
  private catchUp(sheet: Sheet, { language, text }: Entry): void {
    sheet.base = { language, text };
    sheet.ownLanguage = language;
    replaceProgram(this.editor, sheet.base, cursorLine(this.editor.state));
    clearHistory(this.editor);
  }

  /** A language chosen just before starting afresh was meant for the new program, not for the one that is left. */
  private restoreLanguage(left: Sheet): void {
    const entry = this.library.find(left.id);
    if (!entry || !isSame(entry, left.base) || entry.language === left.ownLanguage) return;
    // It keeps its time, so that the new program is the one edited last.
    const program = { language: left.ownLanguage, text: entry.text };
    if (writeEntry({ ...entry, ...program })) left.base = program;
  }
}
