// A row of tabs. As is usual, it is one stop for the Tab key, and the arrows move along it.

export class Tabs {
  chosen = "";
  private readonly tabs: HTMLElement[];

  constructor(row: HTMLElement, first: string, onChoice: (name: string) => void) {
    this.tabs = [...row.querySelectorAll<HTMLElement>("[role=tab]")];
    this.select(this.tabs.find((tab) => tab.dataset.stage === first) ?? this.tabs[0]);
    const choose = (tab?: HTMLElement): void => {
      if (!tab) return;
      this.select(tab);
      tab.focus();
      onChoice(this.chosen);
    };
    this.tabs.forEach((tab, index) => {
      const targets: Record<string, number> = { ArrowLeft: index - 1, ArrowRight: index + 1 };
      tab.addEventListener("click", () => choose(tab));
      tab.addEventListener("keydown", ({ key }) => {
        const target = targets[key];
        if (target !== undefined) choose(this.tabs.at(target % this.tabs.length));
      });
    });
  }

  private select(chosen?: HTMLElement): void {
    this.chosen = chosen?.dataset.stage ?? "";
    for (const tab of this.tabs) {
      tab.setAttribute("aria-selected", String(tab === chosen));
      tab.tabIndex = tab === chosen ? 0 : -1;
    }
  }
}
