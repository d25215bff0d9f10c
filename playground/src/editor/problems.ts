// Errors and warnings: underlined in the editor, and listed below it.

import { setDiagnostics } from "@codemirror/lint";
import type { EditorView } from "@codemirror/view";

import type { Fix, Problem } from "../compiler/types";
import { byId, element } from "../dom";

export function showProblems(view: EditorView, problems: Problem[]): void {
  const underlines = problems.map((problem) => ({
    ...problem.range,
    severity: problem.severity,
    message: problem.message,
    renderMessage: () => describe(problem),
  }));
  view.dispatch(setDiagnostics(view.state, underlines));
  byId("problems", HTMLElement).replaceChildren(...problems.map((problem) => row(view, problem)));
}

/** A message quotes code between backticks. */
function withCode(message: string): (Node | string)[] {
  return message.split("`").map((part, index) => (index % 2 === 1 ? element("code", "", part) : part));
}

function describe({ message, hint }: Problem): HTMLElement {
  const hints = hint === null ? [] : [element("span", "hint", ...withCode(hint))];
  return element("span", "message", ...withCode(message), " ", ...hints);
}

function row(view: EditorView, problem: Problem): HTMLElement {
  // The list lags a little behind the typing, and its places are right only for this text.
  const text = view.state.doc;
  const action = (className: string, label: (Node | string)[], act: () => void): HTMLElement => {
    const button = element("button", className, ...label);
    button.addEventListener("click", () => {
      if (view.state.doc === text) act();
      view.focus();
    });
    return button;
  };
  const { severity, line, range, fix } = problem;
  const goThere = (): void => view.dispatch({ selection: { anchor: range.from }, scrollIntoView: true });
  const place = action("place", [`${severity}, line ${line}`], goThere);
  const fixes = fix ? [action("fix", withCode(fix.title), () => apply(view, fix))] : [];
  return element("li", severity, place, describe(problem), ...fixes);
}

function apply(view: EditorView, fix: Fix): void {
  view.dispatch({ changes: fix.edits.map(({ range, text }) => ({ ...range, insert: text })) });
}
