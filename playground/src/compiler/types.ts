// The shapes of what the Rust in src/playground gives. Lines count from 1.

export interface Program {
  /** What `--lang` takes. */
  language: string;
  text: string;
}

export interface Language {
  name: string;
  title: string;
  extension: string;
  comment: string;
}

export interface Catalogue {
  languages: Language[];
  passes: string[];
}

/** In UTF-16 units, as the editor counts. */
export interface Range {
  from: number;
  to: number;
}

export interface Fix {
  title: string;
  edits: { range: Range; text: string }[];
}

export interface Problem {
  range: Range;
  line: number;
  severity: "error" | "warning";
  message: string;
  hint: string | null;
  fix: Fix | null;
}

export interface Coloured {
  range: Range;
  colour: string;
}

export interface Hover {
  range: Range;
  text: string;
}

export interface Completion {
  label: string;
  detail: string;
}

export interface Listing {
  text: string;
  /** For each of its lines, the source line that it comes from. */
  origins: (number | null)[];
}

export interface TreeNode {
  label: string;
  kind: "statement" | "expression" | "part";
  line: number | null;
  /** An index into the list of nodes. */
  parent: number | null;
}

export interface Call {
  /** Null for the top level. */
  name: string | null;
  line: number | null;
  variables: { name: string; value: string }[];
}

export interface Stack {
  /** From the innermost. */
  calls: Call[];
  /** How many calls are left out. */
  more: number;
}

export type Progress =
  | { state: "running" }
  | { state: "finished"; status?: number }
  | { state: "paused" | "reading"; stack: Stack }
  | { state: "failed"; stack: Stack; report: string };
