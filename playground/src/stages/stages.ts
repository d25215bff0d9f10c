// The pane that shows what the compiler makes of the program.

import type { EditorView } from "@codemirror/view";

import type { Compiler } from "../compiler/client";
import type { Program } from "../compiler/types";
import { byId, download, messageOf, notify, onClick, oneAtATime } from "../dom";
import { pointed, reveal, watchPointer } from "../editor/lines";
import { cursorLine, programOf } from "../editor/program";
import { recallSetting, rememberSetting } from "../saving/storage";
import { ListingView, type Notation } from "./listing";
import { Tabs } from "./tabs";
import { TreeView } from "./tree";

type Stage = Notation | "tree";

export class Stages {
  /** Brings the pane up to date with the program. */
  readonly refresh = oneAtATime(() => this.draw());

  private readonly pass = byId("pass", HTMLSelectElement);
  private readonly level = byId("level", HTMLSelectElement);
  private readonly listing = new ListingView(byId("listing", HTMLElement), (line) => this.pointBack(line));
  private readonly tree = new TreeView(byId("tree", HTMLElement), (line) => this.pointBack(line));
  private readonly tabs = new Tabs(byId("tabs", HTMLElement), recallSetting("stage") ?? "c", (stage) => {
    rememberSetting("stage", stage);
    this.refresh();
  });
  /** Null while the cursor's line is meant. */
  private pointedLine: number | null = null;
  private litLine?: number;

  constructor(
    private readonly editor: EditorView,
    private readonly compiler: Compiler,
    passes: string[],
  ) {
    this.pass.append(new Option("before any pass", ""), ...passes.map((name) => new Option(`after ${name}`, name)));
    for (const select of [this.pass, this.level]) {
      const recalled = [...select.options].find(({ value }) => value === recallSetting(select.id));
      if (recalled) recalled.selected = true;
      select.addEventListener("change", () => {
        rememberSetting(select.id, select.value);
        this.refresh();
      });
    }
    onClick("download", () => this.download().catch((error: unknown) => notify(messageOf(error))));
    watchPointer(editor, (line) => this.point(line, line !== null));
  }

  /** Lights a source line and what came of it. With no line given, that is the cursor's. */
  point(line: number | null, mayScroll: boolean): void {
    this.pointedLine = line;
    if (this.litLine !== (line ?? cursorLine(this.editor.state))) this.light(mayScroll);
  }

  /** From a result to its source line. */
  private pointBack(line: number | null): void {
    this.point(line, false);
    if (line !== null) reveal(this.editor, line);
  }

  private light(mayScroll: boolean): void {
    const line = this.pointedLine ?? cursorLine(this.editor.state);
    this.litLine = line;
    pointed.show(this.editor, [line]);
    (this.tabs.chosen === "tree" ? this.tree : this.listing).light(line, mayScroll);
  }

  private async draw(): Promise<void> {
    const stage = this.tabs.chosen as Stage;
    let obstacle = "";
    await this.fill(stage, programOf(this.editor.state)).catch((error: unknown) => (obstacle = messageOf(error)));
    for (const part of document.querySelectorAll<HTMLElement>("[data-for]")) part.hidden = part.dataset.for !== stage;
    byId("obstacle", HTMLElement).textContent = obstacle;
    const shown = obstacle ? "obstacle" : stage === "tree" ? "tree" : "listing";
    for (const id of ["obstacle", "tree", "listing"]) byId(id, HTMLElement).hidden = id !== shown;
    this.light(true);
  }

  private async fill(stage: Stage, program: Program): Promise<void> {
    if (stage === "tree") return this.tree.show(await this.compiler.ask((it) => it.tree(program)));
    const listing = await this.compiler.ask((it) => {
      if (stage === "ir") return it.ir(program, this.pass.value || undefined);
      if (stage === "c") return it.c(program, this.level.value === "plain");
      return stage === "tokens" ? it.tokens(program) : it.bytecode(program);
    });
    this.listing.show(listing, stage);
  }

  private async download(): Promise<void> {
    const c = await this.compiler.ask((it) => it.wholeC(programOf(this.editor.state), this.level.value === "plain"));
    download("program.c", c, "text/x-c");
  }
}
