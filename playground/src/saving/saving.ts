// Keeping the program: as a draft in the browser, and in links.

import type { EditorView } from "@codemirror/view";

import type { Program } from "../compiler/types";
import { messageOf, notify } from "../dom";
import { programOf } from "../editor/program";
import { fromFragment, toFragment } from "./link";
import { recall, remember } from "./storage";

/** A draft is its language, a line end, and its text. */
export function recallDraft(languages: string[]): Program | null {
  const draft = recall("draft");
  // From now on it is this tab's own, whatever another tab does.
  if (draft !== null) remember("draft", draft, "tab");
  const [language, ...lines] = draft?.split("\n") ?? [];
  return language && languages.includes(language) ? { language, text: lines.join("\n") } : null;
}

let isOpeningLink = false;

/** For each change, at once, so that even the last key survives a reload. */
export function saveDraft({ language, text }: Program): void {
  // Merely looking at somebody's link must not cost the draft.
  if (isOpeningLink) return;
  // The address holds another program now, which a reload would bring back.
  if (location.hash) history.replaceState(null, "", location.pathname + location.search);
  if (!remember("draft", `${language}\n${text}`)) notify("This browser does not keep your program. Copy a link to it.");
}

/** Opens the link in the address. With none there, as after Back, it opens the draft. */
export function followAddress(open: (program: Program) => void, languages: string[]): void {
  try {
    isOpeningLink = true;
    const program = fromFragment(location.hash, languages) ?? recallDraft(languages);
    if (program) open(program);
  } catch (error) {
    notify(messageOf(error));
  } finally {
    isOpeningLink = false;
  }
}

export async function copyLink(editor: EditorView): Promise<void> {
  history.replaceState(null, "", toFragment(programOf(editor.state)));
  try {
    await navigator.clipboard.writeText(location.href);
    notify("The link is copied.");
  } catch {
    // A page that is not served over HTTPS has no clipboard.
    notify("The link is in the address bar. Copy it from there.");
  }
}
