// The menus of languages and of examples.

import type { EditorView } from "@codemirror/view";

import type { Language, Program } from "./compiler/types";
import { byId, notify } from "./dom";
import { cursorLine, isSame, programOf, replaceProgram } from "./editor/program";

export interface Example extends Program {
  title: string;
}

const FILES = import.meta.glob<string>("../../examples/*.{sl,dpc,albi,cmp,x}", {
  query: "?raw",
  import: "default",
  eager: true,
});

/** The project's examples, by language. */
export function examplesIn(languages: Language[]): Example[] {
  return languages.flatMap(({ name, extension }) =>
    Object.entries(FILES).flatMap(([path, text]) => {
      const [stem = "", ending] = path.slice(path.lastIndexOf("/") + 1).split(".");
      const example = { language: name, title: stem.replaceAll("_", " "), text: text.replaceAll("\r\n", "\n") };
      return ending === extension ? [example] : [];
    }),
  );
}

export function setUpPickers(editor: EditorView, languages: Language[], examples: Example[]): void {
  const isUntouched = (): boolean => examples.some((example) => isSame(example, programOf(editor.state)));

  const languageMenu = byId("language", HTMLSelectElement);
  const exampleMenu = byId("example", HTMLSelectElement);
  exampleMenu.append(new Option("Examples", ""));
  for (const { name, title } of languages) {
    const options = examples.flatMap((it, index) => (it.language === name ? [new Option(it.title, `${index}`)] : []));
    if (options.length === 0) continue;
    languageMenu.append(new Option(title, name));
    exampleMenu.appendChild(Object.assign(document.createElement("optgroup"), { label: title })).append(...options);
  }

  languageMenu.addEventListener("change", () => {
    const language = languageMenu.value;
    // The user's own text stays, since it may have been pasted before its language was chosen.
    const example = isUntouched() ? examples.find((it) => it.language === language) : undefined;
    const own = { language, text: editor.state.doc.toString() };
    replaceProgram(editor, example ?? own, example ? 1 : cursorLine(editor.state));
  });
  exampleMenu.addEventListener("change", () => {
    const example = exampleMenu.value ? examples[Number(exampleMenu.value)] : undefined;
    if (!example) return;
    if (!isUntouched()) notify("Undo (Ctrl+Z) in the editor brings your program back.");
    replaceProgram(editor, example);
  });
}

export function updatePickers(program: Program, examples: Example[]): void {
  const index = examples.findIndex((example) => isSame(example, program));
  byId("language", HTMLSelectElement).value = program.language;
  byId("example", HTMLSelectElement).value = index < 0 ? "" : `${index}`;
}
