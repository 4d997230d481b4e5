import { readFileSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { capitalised } from "../core/words.js";

const NOTES = ["README.md", "SOURCES.md"];
const LONGEST_TITLE = 60;
/** Headings that name a kind of note, and no place. */
const GENERIC = /^(readme|sources?|data|notes?|about)\b/i;
const SMALL_WORDS = ["and", "of", "the", "de", "la", "new", "san", "los"];

/** A name for a region that was given none: the start of the first heading in its notes, else its folder's name in words. */
export function folderTitle(
  folder: string,
  read = (name: string): Uint8Array => readFileSync(join(folder, name)),
): string {
  const headings = NOTES.map((name) => /^# +([^,:(\r\n]+)/.exec(noteIn(name, read))?.[1].trim());
  const heading = headings.find((text) => text && text.length <= LONGEST_TITLE && !GENERIC.test(text));
  // Other short words are most often initials, as in nyc-zip.
  const spelt = (word: string) =>
    word.length <= 3 && !SMALL_WORDS.includes(word) ? word.toUpperCase() : capitalised(word);
  return (
    heading ??
    basename(resolve(folder))
      .replace(/\.zip$/i, "")
      .split(/[-_ ]+/)
      .map(spelt)
      .join(" ")
  );
}

function noteIn(name: string, read: (name: string) => Uint8Array): string {
  try {
    return new TextDecoder().decode(read(name));
  } catch {
    return "";
  }
}
