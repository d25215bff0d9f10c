// Light or dark: as the system has it, until the user chooses.

import { onClick } from "./dom";
import { recallSetting, rememberSetting } from "./saving/storage";

export function setUpTheme(): void {
  const page = document.documentElement.dataset;
  page.theme = recallSetting("theme") ?? "";
  onClick("theme", () => {
    const isDark = page.theme ? page.theme === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
    page.theme = isDark ? "light" : "dark";
    rememberSetting("theme", page.theme);
  });
}
