// The editor for the source.

import {
  acceptCompletion,
  autocompletion,
  closeBrackets,
  closeBracketsKeymap,
  type CompletionSource,
} from "@codemirror/autocomplete";
import { defaultKeymap, historyKeymap, indentWithTab } from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { EditorState, type Extension } from "@codemirror/state";
import { EditorView, highlightSpecialChars, hoverTooltip, keymap, lineNumbers } from "@codemirror/view";

import type { Compiler } from "../compiler/client";
import type { Language, Program } from "../compiler/types";
import { byId, element } from "../dom";
import { colours } from "./colours";
import { indenting } from "./indent";
import { LineLight, pointed } from "./lines";
import { languageOf, programOf, startingIn } from "./program";

/** For the line that is about to run, and for the one that has failed. */
export const current = new LineLight("current");
export const failed = new LineLight("failed");

export function createEditor(program: Program, languages: Language[], compiler: Compiler, more: Extension): EditorView {
  const languageData = EditorState.languageData.of((state) => [
    {
      commentTokens: { line: languages.find(({ name }) => name === languageOf(state))?.comment },
      // Not braces: whoever copies a program from a page types the closing one, lines later.
      closeBrackets: { brackets: ["(", "[", '"'] },
    },
  ]);
  return new EditorView({
    parent: byId("editor", HTMLElement),
    doc: program.text,
    extensions: [
      more,
      startingIn(program.language),
      languageData,
      [lineNumbers(), highlightSpecialChars(), bracketMatching(), closeBrackets()],
      indenting,
      [colours, pointed.extension, current.extension, failed.extension],
      [hover(compiler), autocompletion({ override: [completions(compiler)], icons: false })],
      keymap.of([
        ...closeBracketsKeymap,
        ...defaultKeymap,
        ...historyKeymap,
        { key: "Tab", run: acceptCompletion },
        indentWithTab,
      ]),
      EditorView.contentAttributes.of({ "aria-label": "Program", "aria-describedby": "way-out" }),
    ],
  });
}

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
