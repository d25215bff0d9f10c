// The one way for another program to get into the editor, be it an example, a link or an entry.

import type { EditorView, ViewUpdate } from "@codemirror/view";

import { messageOf, notify } from "../dom";
import { changesProgram, clearHistory, isSame, languageOf, programOf, replaceProgram } from "../editor/program";
import { isReadable } from "./entries";
import type { Library } from "./library";
import { fromFragment, toFragment } from "./link";
import { idOfTabDraft, moveOldPrograms } from "./migration";
import type { Saver } from "./saver";
import { newWork, setSheet, sheetOf, storedWork, type Work } from "./sheet";
import { type Bookmark, bookmark } from "./tab";

/** What the page starts with. Null on a first visit. */
export function firstWork(library: Library): Work | null {
  const start = bookmark() ?? idOfTabDraft();
  moveOldPrograms();
  return workAt(start, library);
}

/** If the bookmark leads nowhere, it is the program that was edited last. */
function workAt(place: Bookmark | null, library: Library): Work | null {
  if (place !== null && typeof place !== "string") return place;
  const entry = library.find(place) ?? library.list().find(isReadable);
  return entry ? storedWork(entry) : null;
}

function clearAddress(): void {
  if (location.hash) history.replaceState(null, "", location.pathname + location.search);
}

export class Opener {
  private isOpeningAddress = false;

  constructor(
    private readonly editor: EditorView,
    private readonly library: Library,
    private readonly saver: Saver,
  ) {}

  /** Gives false if the user would rather stay with a program that is not saved. */
  open(work: Work): boolean {
    const question = "The program in the editor is not saved, and will be lost. Open the other one all the same?";
    if (this.saver.wouldLoseText() && !confirm(question)) return false;
    this.replace(work);
    return true;
  }

  openEmpty(): boolean {
    return this.open(this.emptyWork());
  }

  openEntry(id: string): boolean {
    if (id === sheetOf(this.editor.state).id) return true;
    // An old tab may have stored it since this page loaded, and could write over it there.
    moveOldPrograms();
    const entry = this.library.find(id);
    return entry !== null && this.open(storedWork(entry));
  }

  /** Empties the editor without asking, for a program that the user has just deleted. */
  close(): void {
    this.replace(this.emptyWork());
  }

  /** Opens the link in the address. With none there, as after Back, it opens what the tab had before. */
  openAddress(): void {
    try {
      this.isOpeningAddress = true;
      const work = this.workInAddress();
      if (work && !this.isOpen(work) && !this.open(work)) clearAddress();
    } catch (error) {
      notify(messageOf(error));
    } finally {
      this.isOpeningAddress = false;
    }
  }

  /** After a change the address holds another program, which a reload would bring back. */
  follow(update: ViewUpdate): void {
    const isChanged = changesProgram(update) || sheetOf(update.startState) !== sheetOf(update.state);
    if (isChanged && !this.isOpeningAddress) clearAddress();
  }

  async copyLink(): Promise<void> {
    history.replaceState(null, "", toFragment(programOf(this.editor.state)));
    try {
      await navigator.clipboard.writeText(location.href);
      notify("The link is copied.");
    } catch {
      // A page that is not served over HTTPS has no clipboard.
      notify("The link is in the address bar. Copy it from there.");
    }
  }

  private workInAddress(): Work | null {
    const linked = fromFragment(location.hash, this.library.languages);
    const own = workAt(bookmark(), this.library);
    // Copy link leaves the tab's own program in the address, and that must keep its entry.
    return !linked || (own && isSame(own.program, linked)) ? own : newWork(linked, "Shared program");
  }

  private isOpen({ program, sheet }: Work): boolean {
    return sheet.id === sheetOf(this.editor.state).id && isSame(program, programOf(this.editor.state));
  }

  private emptyWork(): Work {
    return newWork({ language: languageOf(this.editor.state), text: "" });
  }

  /** Undo goes back to the program before, but no further: a key held down must not unravel that one too. */
  private replace({ program, sheet }: Work): void {
    clearHistory(this.editor);
    replaceProgram(this.editor, program, 1, [setSheet.of(sheet)]);
  }
}
