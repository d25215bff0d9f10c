// The user's earlier programs: those that an example or a link has taken the place of.

import type { Program } from "../compiler/types";
import { isSame } from "../editor/program";
import { recall, remember } from "./storage";

const MOST_PROGRAMS = 20;

function isProgram(value: unknown): value is Program {
  const { language, text } = (value ?? {}) as Record<string, unknown>;
  return typeof language === "string" && typeof text === "string";
}

/** The latest first. All tabs share them. */
export function shelved(): Program[] {
  try {
    const stored: unknown = JSON.parse(recall("shelf", "browser") ?? "[]");
    return Array.isArray(stored) ? stored.filter(isProgram) : [];
  } catch {
    return [];
  }
}

/** Gives whether it could be kept. */
export function shelve(program: Program): boolean {
  const others = shelved().filter((other) => !isSame(other, program));
  return remember("shelf", JSON.stringify([program, ...others].slice(0, MOST_PROGRAMS)), "browser");
}
