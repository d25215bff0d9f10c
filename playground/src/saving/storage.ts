// The browser's two stores: one for this tab alone, and one that all tabs share. Either may be full, or refused.

const PREFIX = "chalkc.";

export type Place = "tab" | "browser";

/** Gives `otherwise` if the browser refuses, which it may do even to a look at the store. */
function attempt<Result>(place: Place, action: (store: Storage) => Result, otherwise: Result): Result {
  try {
    return action(place === "tab" ? sessionStorage : localStorage);
  } catch {
    return otherwise;
  }
}

export function recall(place: Place, key: string): string | null {
  return attempt(place, (store) => store.getItem(PREFIX + key), null);
}

/** Gives whether it could be kept. If not, the key has the value that it had. */
export function remember(place: Place, key: string, value: string): boolean {
  const write = (store: Storage): boolean => {
    store.setItem(PREFIX + key, value);
    return true;
  };
  return attempt(place, write, false);
}

export function forget(place: Place, key: string): void {
  attempt(place, (store) => store.removeItem(PREFIX + key), undefined);
}

export function keysIn(place: Place): string[] {
  const keys = attempt(place, (store) => Object.keys(store), []);
  return keys.filter((key) => key.startsWith(PREFIX)).map((key) => key.slice(PREFIX.length));
}

/** Each tab keeps its own choice, and a new tab starts from the latest of any. */
export function recallSetting(key: string): string | null {
  return recall("tab", key) ?? recall("browser", key);
}

export function rememberSetting(key: string, value: string): void {
  remember("tab", key, value);
  remember("browser", key, value);
}

/** A browser does not say how much room is left, so this tries. */
export function hasRoomFor(characters: number): boolean {
  const fits = remember("browser", "trial", " ".repeat(characters));
  forget("browser", "trial");
  return fits;
}
