// The menus of languages and of examples.

import type { EditorView } from "@codemirror/view";

import type { Language, Program } from "./compiler/types";
import { byId, element, notify } from "./dom";
import { cursorLine, isSame, programOf, replaceProgram } from "./editor/program";
import { shelve, shelved } from "./saving/shelf";

export interface Example extends Program {
  title: string;
}

const LONGEST_TITLE = 50;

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
  private readonly programs = new WeakMap<HTMLOptionElement, Program>();

  constructor(
    private readonly editor: EditorView,
    private readonly languages: Language[],
    private readonly examples: Example[],
  ) {
    this.languageMenu.append(...languages.map(({ name, title }) => new Option(title, name)));
    this.languageMenu.addEventListener("change", () => this.chooseLanguage(this.languageMenu.value));
    this.exampleMenu.addEventListener("change", () => {
      const [option] = this.exampleMenu.selectedOptions;
      const empty = { language: this.languageMenu.value, text: "" };
      if (option && option.index > 0) this.open(this.programs.get(option) ?? empty);
    });
    this.fillExampleMenu();
  }

  /** In the place of the program in the editor, which is shelved if it is the user's own. */
  open(program: Program): void {
    const old = programOf(this.editor.state);
    if (isSame(old, program)) return;
    if (old.text.trim() !== "" && !this.isExample(old) && shelve(old)) {
      notify("The program that you had is under Examples, with your earlier programs.");
      this.fillExampleMenu();
    }
    replaceProgram(this.editor, program);
  }

  /** Makes the menus say what is in the editor. */
  update(): void {
    const program = programOf(this.editor.state);
    const isOpen = (option: HTMLOptionElement): boolean => {
      const offered = this.programs.get(option);
      return offered !== undefined && isSame(offered, program);
    };
    this.languageMenu.value = program.language;
    this.exampleMenu.selectedIndex = [...this.exampleMenu.options].find(isOpen)?.index ?? 0;
  }

  private isExample(program: Program): boolean {
    return this.examples.some((example) => isSame(example, program));
  }

  /** The user's own text stays, since it may have been pasted before its language was chosen. */
  private chooseLanguage(language: string): void {
    const { state } = this.editor;
    const example = this.examples.find((it) => it.language === language);
    if (example && this.isExample(programOf(state))) this.open(example);
    else replaceProgram(this.editor, { language, text: state.doc.toString() }, cursorLine(state));
  }

  private fillExampleMenu(): void {
    const option = (title: string, program: Program): HTMLOptionElement => {
      const made = new Option(title);
      this.programs.set(made, program);
      return made;
    };
    const groups = this.languages.map(({ name, title }) => {
      const own = this.examples.filter((it) => it.language === name);
      return group(
        title,
        own.map((it) => option(it.title, it)),
      );
    });
    const earlier = shelved().map((it) => option(it.text.trim().replace(/\s+/g, " ").slice(0, LONGEST_TITLE), it));
    if (earlier.length > 0) groups.push(group("Your earlier programs", earlier));
    this.exampleMenu.replaceChildren(new Option("Examples"), new Option("an empty program"), ...groups);
  }
}
