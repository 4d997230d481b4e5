import { analyse } from "chardet";
import { joined } from "./bytes.js";
import type { Sheet } from "./sheet.js";

export function tryDecoding(bytes: Uint8Array, encoding: string): string | undefined {
  try {
    // Streaming avoids a shortcut in some versions of Node that reads Windows-1252 as Latin-1.
    const decoder = new TextDecoder(encoding.replace(/^cp-?949$/i, "euc-kr"), { fatal: true });
    return encoding === "utf-8"
      ? decoder.decode(bytes)
      : decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch {
    return undefined;
  }
}

const EAST_ASIAN = ["EUC-KR", "Shift_JIS", "GB18030", "Big5", "EUC-JP"];
const NOT_LATIN = [...EAST_ASIAN, "windows-1251", "KOI8-R"];
const OTHERS = [
  "windows-1252",
  "windows-1250",
  "windows-1254",
  "windows-1257",
  "windows-1253",
  "macintosh",
  "ibm866",
];
const SAMPLE_BYTES = 65_536;

/** How the names of places end, or look, in each encoding's own language. Text in a wrong one seldom does. */
const PLACE_NAMES: Record<string, RegExp> = {
  "EUC-KR": /^\p{Script=Hangul}+[구시군동도읍면]$/u,
  Shift_JIS: /[都道府県市区町村郡]$/,
  "EUC-JP": /[都道府県市区町村郡]$/,
  GB18030: /[省市区县镇州乡旗]$/,
  Big5: /[縣市區鄉鎮]$/,
  "windows-1251": /^[А-ЯЁІЇЄ][а-яёіїєґ]{2,}$/,
  "KOI8-R": /^[А-ЯЁ][а-яё]{2,}$/,
};

const wordsIn = (text: string) => new Set(text.match(/[^\s,;|"()\d-]*\P{ASCII}[^\s,;|"()\d-]*/gu));

/** Whole lines from the start, so that no character is cut in two. */
function sampleOf(bytes: Uint8Array): Uint8Array {
  const first = Math.max(
    bytes.findIndex((byte) => byte >= 0x80),
    0,
  );
  const sample = bytes.subarray(bytes.lastIndexOf(10, first) + 1, first + SAMPLE_BYTES);
  return first + SAMPLE_BYTES < bytes.length ? sample.subarray(0, sample.lastIndexOf(10) + 1) : sample;
}

/**
 * The encoding under which the file has the most words of the Unicode files beside it. Failing that, all the files that are not
 * Unicode are guessed together. Tables hold too little prose to tell Latin code pages apart, so Windows-1252 then stands for them all.
 */
export function guessEncoding(bytes: Uint8Array, otherFiles: (Uint8Array | string | Sheet[])[]): string {
  const own = sampleOf(bytes);
  const [known, unknown] = [new Set<string>(), [own]];
  for (const other of otherFiles) {
    if (other === bytes) continue;
    const sample = other instanceof Uint8Array ? sampleOf(other) : undefined;
    const text = sample
      ? tryDecoding(sample, "utf-8")
      : Array.isArray(other)
        ? other.map(({ rows }) => rows.join()).join()
        : String(other);
    if (text !== undefined) for (const word of wordsIn(text.slice(0, 16 * SAMPLE_BYTES))) known.add(word);
    else if (sample && !sample.includes(0)) unknown.push(sample, Uint8Array.of(10));
  }
  const mostWords = (
    sample: Uint8Array,
    encodings: string[],
    test: (word: string, encoding: string) => unknown,
  ) => {
    const counts = encodings.map(
      (encoding) =>
        [...wordsIn(tryDecoding(sample, encoding) ?? "")].filter((word) => test(word, encoding)).length,
    );
    const most = Math.max(0, ...counts);
    return most > 0 ? encodings[counts.indexOf(most)] : undefined;
  };
  const confirmed = mostWords(own, [...OTHERS, ...NOT_LATIN], (word) => known.has(word));
  if (confirmed) return confirmed;
  if (isMostlyLatin(own)) return OTHERS[0];
  const pooled = joined([
    own,
    Uint8Array.of(10),
    ...unknown.slice(1).filter((sample) => !isMostlyLatin(sample) || sample.length === 1),
  ]);
  const likely = analyse(pooled).filter(
    ({ name, confidence }) => confidence > 20 && NOT_LATIN.includes(name),
  );
  const readable = [...new Set([...likely.map(({ name }) => name), ...NOT_LATIN])].filter(
    (name) => tryDecoding(bytes, name) !== undefined,
  );
  return mostWords(pooled, readable, (word, encoding) => PLACE_NAMES[encoding].test(word)) ?? readable[0];
}

/** In a Latin alphabet, an accented letter mostly stands among plain ones. The second byte of a Japanese character can look plain too. */
function isMostlyLatin(bytes: Uint8Array): boolean {
  let [high, paired] = [0, 0];
  for (let i = 0; i < bytes.length; i++) {
    if (bytes[i] < 0x80) continue;
    high++;
    if (
      bytes[i - 1] >= 0x80 ||
      bytes[i + 1] >= 0x80 ||
      (bytes[i] < 0xa0 && (bytes[i - 2] >= 0x80 || bytes[i + 2] >= 0x80))
    )
      paired++;
  }
  return paired < 0.7 * high;
}
