// The page's side of a worker.

import { type Remote, wrap } from "comlink";

import moduleUrl from "../../generated/chalkc_bg.wasm?url";
import type { Service } from "./worker";

/** Far longer than any program for a class takes to compile. */
export const PATIENCE_MILLISECONDS = 20_000;

let module: Promise<WebAssembly.Module> | undefined;

/** Not by streaming, which needs a server that knows the type of a .wasm file. */
async function download(): Promise<WebAssembly.Module> {
  const response = await fetch(moduleUrl);
  return WebAssembly.compile(await response.arrayBuffer());
}

/** Starts a worker when one is needed, and another after that has been stopped or has crashed. */
export class Compiler {
  private thread?: { worker: Worker; service: Remote<Service>; loaded: Promise<void> };
  private readonly waiting = new Set<(error: Error) => void>();

  constructor(private readonly patience?: number) {}

  /** Fails with a sentence that can be shown. */
  async ask<Answer>(question: (service: Remote<Service>) => Promise<Answer>): Promise<Answer> {
    const { service, loaded } = (this.thread ??= this.start());
    await this.unlessStopped(loaded);
    const giveUp = (): void => this.stop("This program takes too long to compile here.");
    const timer = this.patience && setTimeout(giveUp, this.patience);
    return this.unlessStopped(question(service)).finally(() => clearTimeout(timer));
  }

  /** Ends whatever the worker is doing, at once. */
  stop(reason: string): void {
    this.thread?.worker.terminate();
    this.thread = undefined;
    for (const reject of this.waiting) reject(new Error(reason));
    this.waiting.clear();
  }

  private start(): NonNullable<Compiler["thread"]> {
    const worker = new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
    const service = wrap<Service>(worker);
    const fail = (): void => {
      module = undefined;
      this.stop("The compiler could not be loaded. Check your connection, and reload the page.");
    };
    worker.addEventListener("error", fail);
    const loaded = (module ??= download()).then((compiled) => service.load(compiled)).catch(fail);
    return { worker, service, loaded };
  }

  private unlessStopped<Answer>(answer: Promise<Answer>): Promise<Answer> {
    return new Promise((resolve, reject) => {
      const fail = (error: unknown): void => {
        // Rust's own errors are strings. After any other, such as the browser's stack running out,
        // the module's memory cannot be trusted.
        if (typeof error === "string") reject(new Error(error));
        else this.stop("This program is too large, or too deeply nested, for the browser.");
      };
      this.waiting.add(reject);
      void answer.then(resolve, fail).finally(() => this.waiting.delete(reject));
    });
  }
}
