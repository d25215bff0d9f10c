// What outlives a reload. Each tab keeps its own, and a new tab starts from the latest of any.

const PREFIX = "chalkc.";

/** A browser may refuse either, even to look at it. */
const STORES: (() => Storage)[] = [() => sessionStorage, () => localStorage];

export function recall(key: string): string | null {
  for (const store of STORES) {
    try {
      const value = store().getItem(PREFIX + key);
      if (value !== null) return value;
    } catch {
      continue;
    }
  }
  return null;
}

/** Gives whether it could be kept anywhere. */
export function remember(key: string, value: string): boolean {
  const outcomes = STORES.map((store) => {
    try {
      store().setItem(PREFIX + key, value);
      return true;
    } catch {
      return false;
    }
  });
  return outcomes.includes(true);
}
