// A link holds its program after the `#`, which a browser sends to no server:
//
//     #v=1&lang=slang&code=Cwjy9Avx8fRzVTBT0FIwtwYA
//
// `code` is the text in UTF-8, compressed with raw DEFLATE, in base64url without padding. Links get
// printed in course notes, so version 1 must open for ever.

import { deflateSync, Inflate } from "fflate";

import type { Program } from "../compiler/types";

/** A short link could otherwise unpack to gigabytes. */
const MOST_BYTES = 1 << 20;
const PIECE_BYTES = 256;

export function toFragment({ language, text }: Program): string {
  const bytes = new TextEncoder().encode(text);
  if (bytes.length > MOST_BYTES) throw new Error("This program is too long for a link.");
  const base64 = btoa(Array.from(deflateSync(bytes, { level: 9 }), (byte) => String.fromCharCode(byte)).join(""));
  const code = base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
  return `#${new URLSearchParams({ v: "1", lang: language, code })}`;
}

/** Null if the fragment is no link to a program. Throws if it is one that cannot be opened. */
export function fromFragment(fragment: string, languages: string[]): Program | null {
  const fields = new URLSearchParams(fragment.slice(1));
  const [version, language, code] = ["v", "lang", "code"].map((name) => fields.get(name));
  if (!version) return null;
  const damaged = "This link is damaged. It may have been cut short when it was copied.";
  if (version === "1" && (!language || !code)) throw new Error(damaged);
  if (version !== "1" || !language || !code || !languages.includes(language.toLowerCase())) {
    throw new Error("This link needs a newer playground.");
  }
  try {
    return { language: language.toLowerCase(), text: unpack(code) };
  } catch (cause) {
    throw new Error(damaged, { cause });
  }
}

function unpack(code: string): string {
  const packed = Uint8Array.from(atob(code.replaceAll("-", "+").replaceAll("_", "/")), (it) => it.charCodeAt(0));
  const decoder = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });
  let [text, size] = ["", 0];
  const inflater = new Inflate((bytes, isLast) => {
    size += bytes.length;
    if (size > MOST_BYTES) throw new RangeError("too long");
    text += decoder.decode(bytes, { stream: !isLast });
  });
  for (let start = 0; start < packed.length; start += PIECE_BYTES) {
    inflater.push(packed.subarray(start, start + PIECE_BYTES), start + PIECE_BYTES >= packed.length);
  }
  return text;
}
