// Indenting while the user types. This is a guess from one line; Format knows better.

import { indentOnInput, indentService, indentUnit } from "@codemirror/language";
import { EditorState, type Extension } from "@codemirror/state";

import { languageOf } from "./program";

/** The lines that open a block, and those that close one. */
interface Blocks {
  opener: RegExp;
  closer: RegExp;
}

const BRACKETS: Blocks = { opener: /[{[(]\s*$/, closer: /^\s*[}\])]/ };

const WORDS: Record<string, Blocks> = {
  slang: {
    opener: /^\s*(function|if|else|while)\b(?!.*\b(end|endif|wend)\b)/i,
    closer: /^\s*(end|endif|else|wend)\b/i,
  },
  deepc: {
    opener: /^\s*(begin|if|else|while|for)\b(?!.*(\bend|\?))/,
    closer: /^\s*(else|end|end_if|end_while|end_for)\b/,
  },
};

function blocksOf(state: EditorState): Blocks {
  return WORDS[languageOf(state)] ?? BRACKETS;
}

const service = indentService.of((context, position) => {
  const { doc } = context.state;
  const { opener, closer } = blocksOf(context.state);
  // It is asked both about a line that Enter is about to make, and about one that is there.
  const isNewLine = context.simulatedBreak === position;
  const start = isNewLine ? position : doc.lineAt(position).from;
  const endAbove = isNewLine ? start : Math.max(0, start - 1);
  const above = doc.sliceString(doc.lineAt(endAbove).from, endAbove);
  const levels = Number(opener.test(above)) - Number(closer.test(context.textAfterPos(start)));
  return Math.max(0, context.countColumn(above, above.search(/\S|$/)) + levels * context.unit);
});

/** A line is indented again as its closer is typed, and once more if that grows into a name. */
const triggers = EditorState.languageData.of((state) => {
  const { source, flags } = blocksOf(state).closer;
  return [{ indentOnInput: new RegExp(`${source.replace(/\\b$/, "\\w?")}$`, flags) }];
});

export const indenting: Extension = [indentUnit.of("    "), indentOnInput(), service, triggers];
