// The dialog that renames a program.

import { byId } from "../dom";

/** `rename` gives whether the name could be stored. */
export function askForName(oldName: string, rename: (name: string) => boolean, onClose: () => void): void {
  const dialog = byId("renaming", HTMLDialogElement);
  const input = byId("new-name", HTMLInputElement);
  const fault = byId("rename-fault", HTMLElement);
  // These replace the handlers of the last time, where `addEventListener` would add to them.
  byId("rename-form", HTMLFormElement).onsubmit = (event): void => {
    event.preventDefault();
    if (rename(input.value.trim())) dialog.close();
    else fault.textContent = "The browser has no room for this name. Delete a program first.";
  };
  byId("cancel-rename", HTMLElement).onclick = (): void => dialog.close();
  dialog.onclose = onClose;
  input.value = oldName;
  fault.textContent = "";
  dialog.showModal();
  input.select();
}
