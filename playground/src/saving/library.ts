// All of the user's programs. It reads the store at each call, since another tab may have changed it.

import { type Entry, eraseEntry, isReadable, readEntries, readEntry, type Unreadable } from "./entries";
import { deleteIfOld, unmovedEntries } from "./migration";

export class Library {
  /** `languages` are the names of those that this page knows. */
  constructor(readonly languages: string[]) {}

  /** The one edited last comes first, and those that cannot be opened come last. */
  list(): (Entry | Unreadable)[] {
    const timeOf = (entry: Entry | Unreadable): number => (isReadable(entry) ? entry.edited : 0);
    const entries = [...readEntries(), ...unmovedEntries()].map((entry) => this.checked(entry));
    return entries.sort((a, b) => timeOf(b) - timeOf(a));
  }

  /** Null if it is not there, or cannot be opened. */
  find(id: string | null): Entry | null {
    if (id === null) return null;
    const found = readEntry(id) ?? unmovedEntries().find((entry) => entry.id === id);
    const entry = found && this.checked(found);
    return entry && isReadable(entry) ? entry : null;
  }

  delete(id: string): void {
    eraseEntry(id);
    deleteIfOld(id);
  }

  private checked(entry: Entry | Unreadable): Entry | Unreadable {
    if (!isReadable(entry) || this.languages.includes(entry.language)) return entry;
    return { id: entry.id, name: entry.name, fault: "newer", text: entry.text };
  }
}
