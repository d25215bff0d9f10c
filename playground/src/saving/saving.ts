// Keeping the program: as a draft in the browser, and in links.

import type { EditorView } from "@codemirror/view";

import type { Program } from "../compiler/types";
import { messageOf, notify } from "../dom";
import { programOf, replaceProgram } from "../editor/program";
import { fromFragment, toFragment } from "./link";
import { recall, remember } from "./storage";

/** A draft is its language, a line end, and its text. */
export function recallDraft(languages: string[]): Program | null {
  const [language, ...lines] = recall("draft")?.split("\n") ?? [];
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

export function openLink(editor: EditorView, languages: string[]): void {
  try {
    isOpeningLink = true;
    const linked = fromFragment(location.hash, languages);
    if (linked) replaceProgram(editor, linked);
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
