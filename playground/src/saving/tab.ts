// What this tab has open, to come back to after a reload, or after a look at a link.

import { fieldsOf, isProgram, parseJson } from "./json";
import type { Work } from "./sheet";
import { forget, recall, remember } from "./storage";

/** The id of an entry or, if no entry holds the text, the whole work. */
export type Bookmark = string | Work;

function isWork(value: unknown): value is Work {
  const { program, sheet } = fieldsOf(value);
  return isProgram(program) && isProgram(fieldsOf(sheet).base);
}

function storedBookmark(): Bookmark | null {
  const stored = parseJson(recall("tab", "open"));
  return typeof stored === "string" || isWork(stored) ? stored : null;
}

/** Also kept here, for a browser that stores nothing. */
let current = storedBookmark();

export function bookmark(): Bookmark | null {
  return current;
}

export function setBookmark(bookmark: Bookmark): void {
  current = bookmark;
  // None is better than one that is out of date.
  if (!remember("tab", "open", JSON.stringify(bookmark))) forget("tab", "open");
}
