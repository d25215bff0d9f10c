// Says whether the program is saved: quietly in the header, and with a warning that stays if it is not.

import { byId } from "../dom";

export type Status = "unedited" | "saved" | "refused" | "deleted";

const ADVICE = "The browser's storage is full, or turned off. Delete some of My programs, or use Copy link.";

function warningFor(status: Status, isStoreRefusing: boolean): string {
  if (status === "refused") return `This program is not saved. ${ADVICE}`;
  if (status === "deleted") return "This program is not saved. It has been deleted from My programs.";
  return isStoreRefusing ? `Your edits may not be saved. ${ADVICE}` : "";
}

export function showStatus(status: Status, name: string, isStoreRefusing: boolean): void {
  const captions = { unedited: "Not edited", saved: `Saved as “${name}”`, refused: "Not saved", deleted: "Not saved" };
  byId("saved-as", HTMLElement).textContent = captions[status];

  const warning = warningFor(status, isStoreRefusing);
  const shown = byId("warning-text", HTMLElement);
  byId("warning", HTMLElement).hidden = warning === "";
  byId("save", HTMLElement).hidden = status === "unedited" || status === "saved";
  // A screen reader would say it again at every key.
  if (shown.textContent !== warning) shown.textContent = warning;
}
