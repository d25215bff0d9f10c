// The menus of languages and of examples.

import type { EditorView } from "@codemirror/view";

import type { Language, Program } from "./compiler/types";
import { byId, element } from "./dom";
import { cursorLine, isSame, languageOf, programOf, replaceProgram } from "./editor/program";
import type { Opener } from "./saving/opener";
import { newWork, sheetOf } from "./saving/sheet";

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

function group(label: string, options: HTMLOptionElement[]): HTMLOptGroupElement {
  return Object.assign(element("optgroup", "", ...options), { label });
}

export class Pickers {
  private readonly languageMenu = byId("language", HTMLSelectElement);
  private readonly exampleMenu = byId("example", HTMLSelectElement);
  /** What each option of the second menu opens. */
  private readonly offered = new Map<HTMLOptionElement, Example>();

  constructor(
    private readonly editor: EditorView,
    private readonly opener: Opener,
    private readonly languages: Language[],
    private readonly examples: Example[],
  ) {
    this.languageMenu.append(...languages.map(({ name, title }) => new Option(title, name)));
    this.languageMenu.addEventListener("change", () => this.chooseLanguage(this.languageMenu.value));
    this.exampleMenu.addEventListener("change", () => {
      const [option] = this.exampleMenu.selectedOptions;
      if (option && option.index > 0) this.open(this.offered.get(option));
    });
    this.fillExampleMenu();
  }

  /** Makes the menus say what is in the editor. */
  update(): void {
    this.languageMenu.value = languageOf(this.editor.state);
    this.exampleMenu.selectedIndex = this.optionInEditor()?.index ?? 0;
  }

  /** With no example, it opens an empty program. */
  private open(example: Example | undefined): void {
    if (example) this.opener.open(newWork(example, example.title));
    else this.opener.openEmpty();
    // The user may have chosen to stay with an unsaved program.
    this.update();
  }

  /** That of the example in the editor, if it is one that has not been edited. */
  private optionInEditor(): HTMLOptionElement | undefined {
    const program = programOf(this.editor.state);
    if (sheetOf(this.editor.state).id !== null) return undefined;
    return [...this.offered].find(([, example]) => isSame(example, program))?.[0];
  }

  /** The user's own text stays, since it may have been pasted before its language was chosen. */
  private chooseLanguage(language: string): void {
    const { state } = this.editor;
    if (this.optionInEditor()) this.open(this.examples.find((it) => it.language === language));
    else replaceProgram(this.editor, { language, text: state.doc.toString() }, cursorLine(state));
  }

  private fillExampleMenu(): void {
    const option = (example: Example): HTMLOptionElement => {
      const made = new Option(example.title);
      this.offered.set(made, example);
      return made;
    };
    const groups = this.languages.map(({ name, title }) =>
      group(title, this.examples.filter((it) => it.language === name).map(option)),
    );
    this.exampleMenu.append(new Option("Examples"), new Option("an empty program"), ...groups);
  }
}
