// A line by which to know each program. Programs often start alike, so the first line would not do.

const LONGEST = 100;

/** For each text, the first of its lines that the fewest of the others have. */
export function previewsOf(texts: string[]): string[] {
  const programs = texts.map((text) => new Set(text.split("\n").map((line) => line.trim())));
  const counts = new Map<string, number>();
  for (const lines of programs) {
    lines.delete("");
    for (const line of lines) counts.set(line, (counts.get(line) ?? 0) + 1);
  }
  const countOf = (line: string): number => counts.get(line) ?? 0;
  return programs.map((lines) => {
    const [rarest = ""] = [...lines].sort((a, b) => countOf(a) - countOf(b));
    return rarest.slice(0, LONGEST);
  });
}
