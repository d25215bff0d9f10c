// Lighting up whole lines of an editor.

import { type Extension, StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView } from "@codemirror/view";

/** One reason for lines to be lit, with its class in the style sheet. An edit puts it out. */
export class LineLight {
  readonly extension: Extension;
  private readonly effect = StateEffect.define<number[]>();

  constructor(className: string) {
    const decoration = Decoration.line({ class: className });
    this.extension = StateField.define<DecorationSet>({
      create: () => Decoration.none,
      update: (lit, { effects, newDoc, docChanged }) => {
        const numbers = effects.find((effect) => effect.is(this.effect))?.value;
        if (!numbers) return docChanged ? Decoration.none : lit;
        const lines = numbers.filter((number) => number <= newDoc.lines).map((number) => newDoc.line(number));
        return Decoration.set(lines.map((line) => decoration.range(line.from)));
      },
      provide: (field) => EditorView.decorations.from(field),
    });
  }

  /** The numbers count from 1, and must be in order. */
  show(view: EditorView, numbers: number[]): void {
    view.dispatch({ effects: this.effect.of(numbers) });
  }
}

/** For a source line, and for what came of it. */
export const pointed = new LineLight("pointed");

/** Brings a line into view by scrolling its editor, and never the page. */
export function reveal(view: EditorView, number: number): void {
  const line = view.lineBlockAt(view.state.doc.line(Math.min(number, view.state.doc.lines)).from);
  const { scrollTop, clientHeight } = view.scrollDOM;
  if (line.top < scrollTop || line.bottom + line.height > scrollTop + clientHeight) {
    view.scrollDOM.scrollTop = line.top - clientHeight / 3;
  }
}

/** Tells which line the mouse is over, or null when it is over none. */
export function watchPointer(view: EditorView, report: (line: number | null) => void): void {
  view.dom.addEventListener("mousemove", ({ clientY }) => {
    const height = clientY - view.documentTop;
    const block = view.lineBlockAtHeight(height);
    report(height > block.bottom ? null : view.state.doc.lineAt(block.from).number);
  });
  view.dom.addEventListener("mouseleave", () => report(null));
}
