// Moves what the first playground stored into entries:
//
//     chalkc.draft   a language, a line end and the text; one for the browser, and one for each tab
//     chalkc.shelf   a JSON array of { language, text }, the latest first
//
// An old program's id is made from its text. So it gets one entry, however often it is met, and by whichever tab.
// It leaves its old place only once it has that entry. If there is no room, it is listed and opened where it is.

import type { Program } from "../compiler/types";
import { isBlank } from "../editor/program";
import { type Entry, isTaken, markDeleted, newName, writeEntry } from "./entries";
import { isProgram, parseJson } from "./json";
import { forget, type Place, recall, remember } from "./storage";

const ID_PREFIX = "old-";
const NAME = "Earlier program";
/** Old programs have no time of their own. */
const FOUND_AT = Date.now();

/** Two checksums. They must never change, or programs would be moved a second time. */
function idOf({ language, text }: Program): string {
  const whole = `${language}\n${text}`;
  let [first, second] = [0, 0];
  for (let index = 0; index < whole.length; index++) {
    first = (first * 65599 + whole.charCodeAt(index)) % 4294967291;
    second = (second * 92821 + whole.charCodeAt(index)) % 4294967279;
  }
  return `${ID_PREFIX}${first}-${second}`;
}

function draftIn(place: Place): Program | null {
  const [language, ...lines] = recall(place, "draft")?.split("\n") ?? [];
  return language && lines.length > 0 ? { language, text: lines.join("\n") } : null;
}

function shelf(): unknown[] {
  const stored = parseJson(recall("browser", "shelf"));
  return Array.isArray(stored) ? stored : [];
}

/** Each once, the latest first. */
function oldEntries(places: Place[]): Entry[] {
  const entries = new Map<string, Entry>();
  for (const program of [...places.map(draftIn), ...shelf()]) {
    if (!isProgram(program) || isBlank(program)) continue;
    const [id, edited] = [idOf(program), FOUND_AT - entries.size];
    if (!entries.has(id)) entries.set(id, { id, name: NAME, language: program.language, edited, text: program.text });
  }
  return [...entries.values()];
}

function removeFromOldPlaces(id: string): void {
  const isIt = (value: unknown): boolean => isProgram(value) && idOf(value) === id;
  if (isIt(draftIn("tab"))) forget("tab", "draft");
  if (isIt(draftIn("browser"))) forget("browser", "draft");
  const all = shelf();
  const others = all.filter((value) => !isIt(value));
  if (others.length === all.length) return;
  if (others.length === 0) forget("browser", "shelf");
  else remember("browser", "shelf", JSON.stringify(others));
}

/** One at a time, so that each makes room for the next. */
export function moveOldPrograms(): void {
  for (const entry of oldEntries(["browser", "tab"])) {
    if (isTaken(entry.id) || writeEntry({ ...entry, name: newName(NAME) })) removeFromOldPlaces(entry.id);
  }
}

export function unmovedEntries(): Entry[] {
  return oldEntries(["browser", "tab"]).filter(({ id }) => !isTaken(id));
}

/** Null if this tab has no draft, or it has been moved. */
export function idOfTabDraft(): string | null {
  const draft = draftIn("tab");
  return draft && idOf(draft);
}

/** Such a program would go with the tab. */
export function isOnlyInThisTab(id: string): boolean {
  return id === idOfTabDraft() && !isTaken(id) && !oldEntries(["browser"]).some((entry) => entry.id === id);
}

/** An old tab may still hold the program, and store it again. The mark keeps it from coming back. */
export function deleteIfOld(id: string): void {
  if (!id.startsWith(ID_PREFIX)) return;
  removeFromOldPlaces(id);
  markDeleted(id);
}
