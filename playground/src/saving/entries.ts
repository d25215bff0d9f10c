// The stored form of a program. Each has a key of its own, so that saving one cannot touch another:
//
//     chalkc.program.ID = {"version":1,"name":"Sums","language":"slang","edited":1790000000000,"text":"PRINT 1;"}
//
// People keep their work in this form, so version 1 must open for ever.

import type { Program } from "../compiler/types";
import { withPlainLineEnds } from "../editor/program";
import { fieldsOf, isProgram, parseJson } from "./json";
import { forget, keysIn, recall, remember } from "./storage";

const VERSION = 1;
const KEY = "program.";
const DELETED = "deleted";

export interface Entry extends Program {
  id: string;
  name: string;
  /** In milliseconds since 1970. */
  edited: number;
}

/** An entry that this page cannot open. It is left exactly as it is. */
export interface Unreadable {
  id: string;
  name: string;
  fault: "damaged" | "newer";
  /** As much as can be rescued. */
  text: string;
}

export function isReadable(entry: Entry | Unreadable): entry is Entry {
  return !("fault" in entry);
}

export function readEntry(id: string): Entry | Unreadable | null {
  const stored = recall("browser", KEY + id);
  if (stored === null || stored === DELETED) return null;
  const value = parseJson(stored);
  const { version, name, edited } = fieldsOf(value);
  if (version === VERSION && isProgram(value) && typeof name === "string" && isTime(edited)) {
    return { id, name, edited, ...withPlainLineEnds(value) };
  }
  const fault = typeof version === "number" && version > VERSION ? "newer" : "damaged";
  return { id, name: typeof name === "string" ? name : "Unknown program", fault, text: stored };
}

function isTime(value: unknown): value is number {
  return typeof value === "number" && !Number.isNaN(new Date(value).getTime());
}

export function readEntries(): (Entry | Unreadable)[] {
  const keys = keysIn("browser").filter((key) => key.startsWith(KEY));
  return keys.flatMap((key) => readEntry(key.slice(KEY.length)) ?? []);
}

/** Gives whether it could be kept. */
export function writeEntry({ id, name, language, edited, text }: Entry): boolean {
  return remember("browser", KEY + id, JSON.stringify({ version: VERSION, name, language, edited, text }));
}

export function eraseEntry(id: string): void {
  forget("browser", KEY + id);
}

/** Keeps the id taken, with no program in it. */
export function markDeleted(id: string): void {
  remember("browser", KEY + id, DELETED);
}

export function isTaken(id: string): boolean {
  return recall("browser", KEY + id) !== null;
}

/** At random, so that tabs need not agree on it. (`randomUUID` is only for pages served over HTTPS.) */
export function newId(): string {
  return crypto.getRandomValues(new Uint32Array(3)).join("-");
}

/** The stem, and the first number that makes a name which no entry has. */
export function newName(stem: string): string {
  const taken = new Set(readEntries().map(({ name }) => name));
  let number = 1;
  while (taken.has(`${stem} ${number}`)) number++;
  return `${stem} ${number}`;
}
