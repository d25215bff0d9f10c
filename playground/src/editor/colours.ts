// Syntax colours. They come from the compiler's own tokeniser, so no grammar is written twice.

import { StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView } from "@codemirror/view";

import type { Coloured } from "../compiler/types";

export const recolour = StateEffect.define<Coloured[]>();

export const colours = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(marks, { effects, changes }) {
    const fresh = effects.find((effect) => effect.is(recolour))?.value;
    // Until the compiler has seen an edit, the old colours move along with their text.
    if (!fresh) return marks.map(changes);

    return Decoration.set(
      fresh.map(({ range, colour }) => Decoration.mark({ class: `tok-${colour}` }).range(range.from, range.to)),
    );
  },
  provide: (field) => EditorView.decorations.from(field),
});
