// What outlives a reload. Each tab keeps its own, and a new tab starts from the latest of any.

const PREFIX = "chalkc.";

/** A browser may refuse either store, even to look at it. */
const [TAB, BROWSER] = [(): Storage => sessionStorage, (): Storage => localStorage];
const STORES = { tab: [TAB], browser: [BROWSER], both: [TAB, BROWSER] };

type Place = keyof typeof STORES;

export function recall(key: string, place: Place = "both"): string | null {
  for (const store of STORES[place]) {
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
export function remember(key: string, value: string, place: Place = "both"): boolean {
  const outcomes = STORES[place].map((store) => {
    try {
      store().setItem(PREFIX + key, value);
      return true;
    } catch {
      return false;
    }
  });
  return outcomes.includes(true);
}
