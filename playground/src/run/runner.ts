// Run, Step and Stop. Each run has a worker of its own, which Stop simply ends.

import type { EditorView } from "@codemirror/view";

import { Compiler } from "../compiler/client";
import type { Stack } from "../compiler/types";
import { byId, messageOf, onClick } from "../dom";
import { current, failed } from "../editor/editor";
import { type LineLight, reveal } from "../editor/lines";
import { programOf } from "../editor/program";
import { CallsView } from "./calls";
import { Console } from "./console";

/** A rest after each lot of output, in which the page can draw and take clicks. */
const REST_MILLISECONDS = 20;

interface Session {
  /** It was started by Step. */
  canStep: boolean;
  /** It is to pause at the next line. */
  isStepping: boolean;
  /** Present while it is paused. */
  resume?: () => void;
}

export class Runner {
  private readonly compiler = new Compiler();
  private readonly console = new Console();
  private readonly calls = new CallsView();
  private session?: Session;

  /** `onPause` hears of each line that stepping comes to. */
  constructor(
    private readonly editor: EditorView,
    private readonly onPause: (line: number) => void,
  ) {
    onClick("run", () => this.run());
    onClick("step", () => this.step());
    onClick("stop", () => this.stop("Stopped."));
    this.say("");
  }

  /** Starts the program afresh, or lets a paused one go on to its end. */
  run(): void {
    if (!this.session?.resume) return this.start(false);
    this.session.isStepping = false;
    this.showPlace(null, current);
    this.session.resume();
  }

  step(): void {
    if (!this.session?.canStep) return this.start(true);
    this.session.isStepping = true;
    this.session.resume?.();
  }

  stop(reason: string): void {
    if (!this.session) return;
    this.session = undefined;
    this.compiler.stop(reason);
    this.console.closePrompt(byId("run", HTMLElement));
    this.showPlace(null, current);
    this.say(reason);
  }

  /** For a change to the program. While that is being mended, its output is still of use. */
  forgetProgram(keepsOutput: boolean): void {
    this.calls.hide();
    if (this.session) this.stop("Stopped, because the program has changed.");
    else this.say("");
    if (!keepsOutput) this.console.clear();
  }

  private start(canStep: boolean): void {
    this.stop("");
    this.console.clear();
    this.showPlace(null, failed);
    const session = (this.session = { canStep, isStepping: canStep });
    this.drive(session).catch((error: unknown) => this.session === session && this.stop(messageOf(error)));
  }

  private async drive(session: Session): Promise<void> {
    this.say("Running…");
    await this.compiler.ask((it) => it.start(programOf(this.editor.state), session.canStep));
    while (this.session === session) {
      const { progress, output } = await this.compiler.ask((it) => it.advance(session.isStepping));
      this.console.write("printed", output);
      switch (progress.state) {
        case "running":
          this.say("Running…");
          if (output !== "") await new Promise((resolve) => setTimeout(resolve, REST_MILLISECONDS));
          break;
        case "paused":
          await this.pause(session, progress.stack);
          break;
        case "reading": {
          this.say("Waiting for input.");
          if (session.isStepping) this.showPlace(progress.stack, current);
          const line = await this.console.readLine();
          await this.compiler.ask((it) => it.giveInput(line));
          break;
        }
        case "finished":
          return this.stop(progress.status ? `Finished, with the status ${String(progress.status)}.` : "Finished.");
        case "failed":
          this.stop("Stopped by an error.");
          this.console.write("report", progress.report);
          return this.showPlace(progress.stack, failed);
      }
    }
  }

  private async pause(session: Session, stack: Stack): Promise<void> {
    const resumed = new Promise<void>((resolve) => (session.resume = resolve));
    const line = stack.calls[0]?.line ?? 1;
    this.console.closePrompt(byId("step", HTMLElement));
    this.showPlace(stack, current);
    this.say(`Line ${line} is next.`);
    this.onPause(line);
    await resumed;
    session.resume = undefined;
  }

  private showPlace(stack: Stack | null, light: LineLight): void {
    const line = stack?.calls[0]?.line;
    light.show(this.editor, line ? [line] : []);
    if (line) reveal(this.editor, line);
    if (stack) this.calls.show(stack);
    else this.calls.hide();
  }

  private say(status: string): void {
    const shown = byId("status", HTMLElement);
    if (shown.textContent !== status) shown.textContent = status;
    byId("run", HTMLElement).textContent = this.session?.resume ? "Continue" : "Run";
    // A button that is truly disabled would drop the keyboard's focus.
    byId("stop", HTMLElement).setAttribute("aria-disabled", String(!this.session));
  }
}
