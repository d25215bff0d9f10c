// A stage that is text: the tokens, the IR, the bytecode or the C.

import { StreamLanguage, syntaxHighlighting } from "@codemirror/language";
import { c } from "@codemirror/legacy-modes/mode/clike";
import { type Rule, simpleMode } from "@codemirror/legacy-modes/mode/simple-mode";
import { Compartment, EditorState, type Extension } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { classHighlighter } from "@lezer/highlight";

import type { Listing } from "../compiler/types";
import { pointed, reveal, watchPointer } from "../editor/lines";

export type Notation = "tokens" | "ir" | "bytecode" | "c";

const STRING = { regex: /"(?:[^"\\]|\\.)*"/, token: "string" };
const NUMBER = { regex: /\d[\w.]*/, token: "number" };
const NAME = { regex: /[A-Za-z_%][\w%@#']*/, token: null };

function colouredBy(...rules: Rule[]): Extension {
  return StreamLanguage.define(simpleMode({ start: rules }));
}

const NOTATIONS: Record<Notation, Extension> = {
  tokens: colouredBy({ regex: /(\S+ +)(.{16})(.*)/, token: ["comment", "keyword", "name"], sol: true }),
  ir: colouredBy(
    {
      regex: /(function|record|global|local|if|else|while|step|end|return|break|continue)(?![\w%@])/,
      token: "keyword",
    },
    { regex: /(bool|i32|i64|float|string|dynamic|void|list of|borrowed)(?![\w%@])/, token: "typeName" },
    ...[STRING, NUMBER, NAME],
  ),
  bytecode: colouredBy(
    { regex: / {2}(?:line \d|before).*/, token: "comment", sol: true },
    { regex: /( *\d+ +)(\S+)/, token: ["comment", "keyword"], sol: true },
    { regex: /function/, token: "typeName", sol: true },
    ...[STRING, NUMBER, NAME],
  ),
  c: StreamLanguage.define(c),
};

export class ListingView {
  private readonly view: EditorView;
  private readonly notation = new Compartment();
  private origins: Listing["origins"] = [];

  /** `onPoint` hears of the source line whose result the mouse is over. */
  constructor(parent: HTMLElement, onPoint: (line: number | null) => void) {
    this.view = new EditorView({
      parent,
      extensions: [
        EditorState.readOnly.of(true),
        EditorView.editable.of(false),
        EditorView.contentAttributes.of({ "aria-label": "This stage of the program", tabindex: "0" }),
        [this.notation.of([]), syntaxHighlighting(classHighlighter), pointed.extension],
      ],
    });
    watchPointer(this.view, (line) => onPoint(line === null ? null : (this.origins[line - 1] ?? null)));
  }

  show({ text, origins }: Listing, notation: Notation): void {
    const { state, scrollDOM } = this.view;
    const scrolled = this.notation.get(state) === NOTATIONS[notation] ? scrollDOM.scrollTop : 0;
    this.origins = origins;
    this.view.dispatch({
      changes: { from: 0, to: state.doc.length, insert: text.trimEnd() },
      effects: this.notation.reconfigure(NOTATIONS[notation]),
    });
    scrollDOM.scrollTop = scrolled;
  }

  light(sourceLine: number | null, mayScroll: boolean): void {
    const lines = this.origins.flatMap((origin, index) =>
      origin !== null && origin === sourceLine ? [index + 1] : [],
    );
    pointed.show(this.view, lines);
    if (mayScroll && lines[0]) reveal(this.view, lines[0]);
  }
}
