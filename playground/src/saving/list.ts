// The dialog My programs, where the user opens, renames and deletes them.

import type { EditorView } from "@codemirror/view";

import type { Language } from "../compiler/types";
import { byId, download, element, onClick } from "../dom";
import { type Entry, isReadable, type Unreadable, writeEntry } from "./entries";
import type { Library } from "./library";
import { moveOldPrograms } from "./migration";
import type { Opener } from "./opener";
import { previewsOf } from "./preview";
import { askForName } from "./rename";
import type { Saver } from "./saver";
import { sheetOf } from "./sheet";

const FAULTS = { damaged: "This program is damaged.", newer: "This program needs a newer playground." };
const TIME_FORMAT = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeStyle: "short" });

export class ProgramList {
  private readonly dialog = byId("programs", HTMLDialogElement);
  private readonly rows = byId("entries", HTMLElement);

  constructor(
    private readonly editor: EditorView,
    private readonly library: Library,
    private readonly saver: Saver,
    private readonly opener: Opener,
    private readonly languages: Language[],
  ) {
    onClick("new-program", () => opener.openEmpty() && this.goToEditor());
    onClick("close-programs", () => this.dialog.close());
    for (const event of ["storage", "pageshow"]) addEventListener(event, () => this.dialog.open && this.draw());
  }

  show(): void {
    this.draw();
    this.dialog.showModal();
  }

  private goToEditor(): void {
    this.dialog.close();
    this.editor.focus();
  }

  private draw(): void {
    const focusedId = document.activeElement?.id ?? "";
    const entries = this.library.list();
    const previews = previewsOf(entries.map(({ text }) => text));
    this.rows.replaceChildren(
      ...entries.map((it, index) => (isReadable(it) ? this.row(it, previews[index] ?? "") : this.unreadableRow(it))),
    );
    if (this.dialog.open) this.focus(focusedId);
  }

  /** Drawing makes every button anew, and the keyboard must not lose its place. */
  private focus(buttonId: string): void {
    (document.getElementById(buttonId) ?? byId("close-programs", HTMLElement)).focus();
  }

  private row(entry: Entry, preview: string): HTMLElement {
    const isOpen = entry.id === sheetOf(this.editor.state).id;
    const language = this.languages.find(({ name }) => name === entry.language)?.title;
    const open = button("Open", entry, () => this.opener.openEntry(entry.id) && this.goToEditor());
    const details = element("small", "", `${language} · ${TIME_FORMAT.format(entry.edited)}`);
    details.id = `details-${entry.id}`;
    open.className = "summary";
    open.replaceChildren(element("strong", "", entry.name), details, element("code", "", preview));
    open.setAttribute("aria-describedby", details.id);
    open.setAttribute("aria-current", String(isOpen));
    const rename = button("Rename", entry, () =>
      askForName(
        entry.name,
        (name) => this.rename(entry.id, name),
        () => this.focus(rename.id),
      ),
    );
    return element("li", "", open, rename, this.deleteButton(entry));
  }

  private unreadableRow(entry: Unreadable): HTMLElement {
    const summary = element(
      "p",
      "summary",
      element("strong", "", entry.name),
      element("small", "", FAULTS[entry.fault]),
    );
    const rescue = button("Download", entry, () => download(`${entry.name}.txt`, entry.text));
    return element("li", "", summary, rescue, this.deleteButton(entry));
  }

  private deleteButton(entry: Entry | Unreadable): HTMLElement {
    return button("Delete", entry, () => confirm(`Delete “${entry.name}” for good?`) && this.delete(entry.id));
  }

  private rename(id: string, name: string): boolean {
    // It is read again, since another tab may have edited it since the list was drawn.
    const entry = this.library.find(id);
    if (entry && !writeEntry({ ...entry, name })) return false;
    this.saver.save();
    this.draw();
    return true;
  }

  private delete(id: string): void {
    // Edits that are not saved are no part of the entry. They stay, and may fit now.
    if (id === sheetOf(this.editor.state).id && !this.saver.wouldLoseText()) this.opener.close();
    this.library.delete(id);
    this.saver.save();
    moveOldPrograms();
    this.draw();
  }
}

/** A screen reader says which program it is for. */
function button(label: string, { id, name }: Entry | Unreadable, action: () => unknown): HTMLButtonElement {
  const made = element("button", "", label);
  made.id = `${label}-${id}`;
  made.setAttribute("aria-label", `${label} ${name}`);
  made.addEventListener("click", action);
  return made;
}
