// Small helpers for the page. Text always goes in as text, never as markup.

export function byId<Kind extends HTMLElement>(id: string, kind: new () => Kind): Kind {
  const found = document.getElementById(id);
  if (!(found instanceof kind)) throw new Error(`the page has no #${id}`);
  return found;
}

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...children);
  return made;
}

export function onClick(id: string, action: () => unknown): void {
  byId(id, HTMLElement).addEventListener("click", () => void action());
}

export function download(name: string, text: string, type = "text/plain"): void {
  const link = element("a", "");
  link.href = URL.createObjectURL(new Blob([text], { type }));
  link.download = name;
  link.click();
  // A browser may ask where to save it first.
  setTimeout(() => URL.revokeObjectURL(link.href), 600_000);
}

let noticeTimer: number | undefined;

/** Says something at the top of the page, for a while. */
export function notify(message: string): void {
  const notice = byId("notice", HTMLElement);
  notice.textContent = message;
  clearTimeout(noticeTimer);
  noticeTimer = setTimeout(() => (notice.textContent = ""), 8000);
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Makes a job that never overlaps itself. Calls during one run bring a single run more. */
export function oneAtATime(job: () => Promise<void>): () => void {
  let [isRunning, isWanted] = [false, false];
  const work = async (): Promise<void> => {
    isRunning = true;
    while (isWanted) {
      isWanted = false;
      await job().catch((error: unknown) => notify(messageOf(error)));
    }
    isRunning = false;
  };
  return () => {
    isWanted = true;
    if (!isRunning) void work();
  };
}
