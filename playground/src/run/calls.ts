// The calls in progress, with their variables.

import type { Call, Stack } from "../compiler/types";
import { byId, element } from "../dom";

export class CallsView {
  /** What was shown last, by the depth of the call and the name. */
  private values = new Map<string, string>();

  hide(): void {
    byId("stack", HTMLElement).hidden = true;
    this.values.clear();
  }

  /** A value that differs from the last time is marked. */
  show({ calls, more }: Stack): void {
    const [before, now] = [this.values, new Map<string, string>()];
    const isFirst = byId("stack", HTMLElement).hidden;
    const table = (call: Call, index: number): HTMLElement => {
      const rows = call.variables.map(({ name, value }) => {
        const key = `${more + calls.length - index} ${call.name} ${name}`;
        now.set(key, value);
        const isChanged = !isFirst && before.get(key) !== value;
        return element("tr", isChanged ? "changed" : "", element("th", "", name), element("td", "", value));
      });
      const place = call.line === null ? "" : ` line ${call.line}`;
      const title = call.name ?? (call.line === null ? "globals" : "the program");
      return element("table", "", element("caption", "", element("b", "", title), place), ...rows);
    };
    const worthShowing = calls.filter((call) => call.line !== null || call.variables.length > 0);
    const rest = more > 0 ? [element("p", "", `and ${more} more`)] : [];
    byId("calls", HTMLElement).replaceChildren(...worthShowing.map(table), ...rest);
    byId("stack", HTMLElement).hidden = false;
    this.values = now;
  }
}
