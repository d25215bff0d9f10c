// The editor for the source.

import { autocompletion, closeBrackets, closeBracketsKeymap, type CompletionSource } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap, indentWithTab } from "@codemirror/commands";
import { bracketMatching, indentOnInput, indentService, indentUnit } from "@codemirror/language";
import { EditorState, type Extension } from "@codemirror/state";
import { EditorView, highlightSpecialChars, hoverTooltip, keymap, lineNumbers } from "@codemirror/view";

import type { Compiler } from "../compiler/client";
import type { Language, Program } from "../compiler/types";
import { byId, element } from "../dom";
import { colours } from "./colours";
import { LineLight, pointed } from "./lines";
import { languageOf, programOf, startingIn } from "./program";

/** For the line that is about to run, and for the one that has failed. */
export const current = new LineLight("current");
export const failed = new LineLight("failed");

export function createEditor(program: Program, languages: Language[], compiler: Compiler, more: Extension): EditorView {
  const languageData = EditorState.languageData.of((state) => [
    {
      commentTokens: { line: languages.find(({ name }) => name === languageOf(state))?.comment },
      closeBrackets: { brackets: ["(", "[", "{", '"'] },
      indentOnInput: /^\s*[}\])]$/,
    },
  ]);
  return new EditorView({
    parent: byId("editor", HTMLElement),
    doc: program.text,
    extensions: [
      more,
      startingIn(program.language),
      languageData,
      [lineNumbers(), highlightSpecialChars(), history(), bracketMatching(), closeBrackets()],
      [indentUnit.of("    "), indentOnInput(), indentAfterBrackets],
      [colours, pointed.extension, current.extension, failed.extension],
      [hover(compiler), autocompletion({ override: [completions(compiler)], icons: false })],
      keymap.of([...closeBracketsKeymap, ...defaultKeymap, ...historyKeymap, indentWithTab]),
      EditorView.contentAttributes.of({ "aria-label": "Program", "aria-describedby": "way-out" }),
    ],
  });
}

/** A guess that is right for braces. Format knows better. */
const indentAfterBrackets = indentService.of((context, position) => {
  const { doc } = context.state;
  // It is asked both about a line that Enter is about to make, and about one that is there.
  const isNewLine = context.simulatedBreak === position;
  const start = isNewLine ? position : doc.lineAt(position).from;
  const endAbove = isNewLine ? start : Math.max(0, start - 1);
  const above = doc.sliceString(doc.lineAt(endAbove).from, endAbove);
  const opens = Number(/[{[(]\s*$/.test(above));
  const closes = Number(/^\s*[}\])]/.test(context.textAfterPos(start)));
  return Math.max(0, context.countColumn(above, above.search(/\S|$/)) + (opens - closes) * context.unit);
});

function hover(compiler: Compiler): Extension {
  return hoverTooltip(async ({ state }, position) => {
    const found = await compiler.ask((it) => it.hover(programOf(state), position)).catch(() => null);
    if (!found) return null;
    const dom = element("code", "hover", found.text);
    return { pos: found.range.from, end: found.range.to, above: true, create: () => ({ dom }) };
  });
}

function completions(compiler: Compiler): CompletionSource {
  return async (context) => {
    const word = context.matchBefore(/\w*/);
    if (!word || !(context.explicit || context.matchBefore(/[A-Za-z_]\w+|\w\.\w*/))) return null;
    const options = await compiler.ask((it) => it.completions(programOf(context.state), context.pos)).catch(() => []);
    // After a word that is whole already, Enter must start a new line.
    return options.some(({ label }) => label === word.text) ? null : { from: word.from, options };
  };
}
