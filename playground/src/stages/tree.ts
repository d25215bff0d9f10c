// The syntax tree, drawn with its root at the left, so that it reads downwards like the program.

import type { TreeNode } from "../compiler/types";

// In pixels. The letters are of a fixed width.
const LETTER = 7.3;
const PADDING = 7;
const BOX_HEIGHT = 20;
const ROW = 26;
const BRANCH = 18;
const MARGIN = 16;

const LONGEST_LABEL = 26;

/** A node at the middle of its left edge. */
interface Placed {
  data: TreeNode;
  parent?: Placed;
  children: Placed[];
  depth: number;
  x: number;
  y: number;
}

function svg(tag: string, attributes: Record<string, string | number>, ...children: (Node | string)[]): SVGElement {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, String(value));
  made.append(...children);
  return made;
}

function labelOf({ data: { label } }: Placed): string {
  const letters = [...label];
  return letters.length > LONGEST_LABEL ? `${letters.slice(0, LONGEST_LABEL - 1).join("")}…` : label;
}

function widthOf(node: Placed): number {
  return labelOf(node).length * LETTER + 2 * PADDING;
}

/**
 * Each node stands just right of its parent, and each leaf has a row of its own, so nothing can
 * overlap. An operator is level with the middle of its operands, and any other node with its first
 * child, where the eye looks for it:
 *
 *     while ─┬─ condition ── name go
 *            │                 ┌─ number 1
 *            └─ print ── + ────┴─ number 2
 */
function layOut(nodes: TreeNode[]): Placed[] {
  const placed: Placed[] = [];
  for (const data of nodes) {
    const parent = data.parent === null ? undefined : placed[data.parent];
    const x = parent ? parent.x + widthOf(parent) + BRANCH : MARGIN;
    const node = { data, parent, children: [], depth: parent ? parent.depth + 1 : 0, x, y: 0 };
    parent?.children.push(node);
    placed.push(node);
  }
  const leaves = placed.filter((node) => node.children.length === 0);
  leaves.forEach((leaf, row) => (leaf.y = MARGIN + BOX_HEIGHT / 2 + row * ROW));
  for (const node of placed.toReversed()) {
    const [first, last] = [node.children.at(0), node.children.at(-1)];
    if (first && last) node.y = node.data.kind === "expression" ? (first.y + last.y) / 2 : first.y;
  }
  return placed;
}

/** Along, up or down, and along again, with a round corner. */
function branch({ parent, x, y }: Placed): string {
  if (!parent) return "";
  const trunk = x - BRANCH / 2;
  const corner = Math.sign(y - parent.y) * Math.min(BRANCH / 3, Math.abs(y - parent.y));
  return `M${x - BRANCH},${parent.y} H${trunk} V${y - corner} Q${trunk},${y} ${trunk + Math.abs(corner)},${y} H${x}`;
}

function box(node: Placed): SVGElement {
  const { kind, line, label } = node.data;
  const place = { transform: `translate(${node.x},${node.y})`, "data-line": line ?? "" };
  return svg(
    "g",
    { class: `node ${kind}`, role: "listitem", "aria-level": node.depth + 1, ...place },
    svg("title", {}, label),
    svg("rect", { y: -BOX_HEIGHT / 2, width: widthOf(node), height: BOX_HEIGHT, rx: kind === "expression" ? 10 : 4 }),
    svg("text", { x: PADDING }, labelOf(node)),
  );
}

export class TreeView {
  /** `onPoint` hears of the source line of the node that the mouse is over. */
  constructor(
    private readonly frame: HTMLElement,
    onPoint: (line: number | null) => void,
  ) {
    frame.addEventListener("mouseover", ({ target }) => {
      const node = target instanceof Element ? target.closest(".node") : null;
      onPoint(Number(node?.getAttribute("data-line")) || null);
    });
    frame.addEventListener("mouseleave", () => onPoint(null));
  }

  show(nodes: TreeNode[]): void {
    const placed = layOut(nodes);
    const width = Math.max(...placed.map((node) => node.x + widthOf(node))) + MARGIN;
    const height = Math.max(...placed.map((node) => node.y)) + BOX_HEIGHT / 2 + MARGIN;
    const branches = svg("path", { class: "branches", d: placed.map(branch).join(" ") });
    this.frame.replaceChildren(svg("svg", { width, height, role: "list" }, branches, ...placed.map(box)));
  }

  light(sourceLine: number | null, mayScroll: boolean): void {
    for (const node of this.frame.querySelectorAll(".pointed")) node.classList.remove("pointed");
    const lit = this.frame.querySelectorAll(`[data-line="${sourceLine}"]`);
    for (const node of lit) node.classList.add("pointed");
    if (mayScroll && lit[0]) this.reveal(lit[0].getBoundingClientRect());
  }

  /** Scrolls the frame, and never the page. What hangs on the node lies to its right. */
  private reveal(node: DOMRect): void {
    const frame = this.frame.getBoundingClientRect();
    if (node.top < frame.top + ROW || node.bottom > frame.bottom - ROW) {
      this.frame.scrollTop += node.top - frame.top - frame.height / 3;
    }
    if (node.left < frame.left || node.right > frame.right - frame.width / 5) {
      this.frame.scrollLeft += node.left - frame.left - frame.width / 4;
    }
  }
}
