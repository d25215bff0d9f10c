// Reading stored JSON, which could be anything.

import type { Program } from "../compiler/types";

/** Null if the text is missing, or is no JSON. */
export function parseJson(text: string | null): unknown {
  try {
    return JSON.parse(text ?? "null");
  } catch {
    return null;
  }
}

export function fieldsOf(value: unknown): Record<string, unknown> {
  return (value ?? {}) as Record<string, unknown>;
}

export function isProgram(value: unknown): value is Program {
  const { language, text } = fieldsOf(value);
  return typeof language === "string" && typeof text === "string";
}
