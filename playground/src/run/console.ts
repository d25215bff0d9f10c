// What a program prints, and the box in which its input is typed.

import { byId, element, onClick } from "../dom";

/** More than this would make the page slow. */
const MOST_CHARACTERS = 50_000;
const MOST_LINES = 2000;

type Kind = "printed" | "typed" | "report";

export class Console {
  private readonly output = byId("output", HTMLElement);
  private readonly prompt = byId("prompt", HTMLFormElement);
  private readonly input = byId("input", HTMLTextAreaElement);
  private pieces: { kind: Kind; text: string }[] = [];
  private isCut = false;
  /** Lines that were pasted before the program asked for them. */
  private unread: string[] = [];
  private hasEnded = false;
  private frame?: number;
  private onTyped?: () => void;

  constructor() {
    this.prompt.addEventListener("submit", (event) => {
      event.preventDefault();
      this.unread.push(...this.input.value.replace(/\n$/, "").split("\n"));
      this.input.value = "";
      this.onTyped?.();
    });
    this.input.addEventListener("keydown", (event) => {
      if (event.key !== "Enter" || event.shiftKey || event.isComposing) return;
      event.preventDefault();
      event.stopPropagation();
      this.prompt.requestSubmit();
    });
    onClick("end-input", () => {
      this.hasEnded = true;
      if (this.input.value !== "") this.prompt.requestSubmit();
      this.onTyped?.();
    });
  }

  clear(): void {
    [this.pieces, this.unread, this.isCut, this.hasEnded] = [[], [], false, false];
    this.input.value = "";
    this.output.replaceChildren();
  }

  write(kind: Kind, text: string): void {
    if (text === "") return;
    const last = this.pieces.at(-1);
    if (last?.kind === kind) last.text += text;
    else this.pieces.push({ kind, text });
    // Drawing is slow, so it is done once a frame. A hidden tab has no frames, and must not fill up.
    if (document.hidden) this.dropOldest();
    this.frame ??= requestAnimationFrame(() => this.draw());
  }

  private draw(): void {
    this.frame = undefined;
    this.dropOldest();
    const note = this.isCut ? [element("span", "cut", "Only the end of the output is kept.\n")] : [];
    this.output.replaceChildren(...note, ...this.pieces.map((piece) => element("span", piece.kind, piece.text)));
    this.output.scrollTop = this.output.scrollHeight;
  }

  /** A line with its LF, or an empty text once the input has ended. */
  async readLine(): Promise<string> {
    if (this.unread.length === 0 && !this.hasEnded) {
      this.prompt.hidden = false;
      this.input.focus();
      this.output.scrollTop = this.output.scrollHeight;
      await new Promise<void>((resolve) => (this.onTyped = resolve));
      this.onTyped = undefined;
    }
    const line = this.unread.shift()?.concat("\n") ?? "";
    this.write("typed", line);
    return line;
  }

  /** The box stays between one question and the next, so that a phone keeps its keyboard up. */
  closePrompt(nextFocus: HTMLElement): void {
    if (this.prompt.contains(document.activeElement)) nextFocus.focus({ preventScroll: true });
    this.prompt.hidden = true;
    this.onTyped = undefined;
  }

  private dropOldest(): void {
    let [characters, lines] = [MOST_CHARACTERS, MOST_LINES];
    for (const piece of this.pieces.toReversed()) {
      const fitting = characters > 0 && lines > 0 ? piece.text.slice(-characters).split("\n").slice(-lines) : [];
      const kept = fitting.join("\n");
      this.isCut ||= kept.length < piece.text.length;
      characters = kept.length < piece.text.length ? 0 : characters - kept.length;
      lines -= fitting.length - 1;
      piece.text = kept;
    }
    this.pieces = this.pieces.filter((piece) => piece.text !== "");
  }
}
