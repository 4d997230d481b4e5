/** A whole number with thousands separators. */
export function whole(value: number): string {
  return String(Math.round(value) + 0).replace(/\B(?=(\d{3})+$)/g, ",");
}

const formats: Intl.NumberFormat[] = [];

/** A number to a few significant digits, never in scientific notation. */
export function rounded(value: number, digits = 3): string {
  // Intl takes 40 ms to start, and the options' limits, which every command declares, need no rounding.
  if (Number(value.toPrecision(digits)) === value && !String(value).includes("e")) {
    if (Number.isSafeInteger(value)) return whole(value);
    if (Math.abs(value) < 1000) return String(value);
  }
  formats[digits] ??= new Intl.NumberFormat("en", { maximumSignificantDigits: digits });
  return formats[digits].format(value + 0);
}

/** A number with a fixed count of decimals, and no minus sign on zero. */
export function fixed(value: number, decimals: number): string {
  return value.toFixed(decimals).replace(/^-(?=[0.]+$)/, "");
}

export function percent(share: number, decimals = 0): string {
  return `${fixed(100 * share, decimals)}%`;
}

/** "1 place", "2,400 places". */
export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${whole(count)} ${Math.round(count) === 1 ? noun : plural}`;
}

/** "a, b and c", or "a, b, c and 4 more" past `most`. */
export function listed(items: readonly string[], most = 3, conjunction = "and"): string {
  // Names such as "Cook County, Illinois" need a stronger mark between them.
  const mark = items.slice(0, most + 1).some((item) => item.replace(/\(.*\)|".*"/g, "").includes(", "))
    ? "; "
    : ", ";
  const shown = items.length > most ? [...items.slice(0, most), `${whole(items.length - most)} more`] : items;
  // So do names such as "Barking and Dagenham".
  const last = shown.some((item) => item.includes(` ${conjunction} `)) ? mark : " ";
  return shown.length < 2
    ? shown.join("")
    : `${shown.slice(0, -1).join(mark)}${last}${conjunction} ${shown.at(-1)}`;
}

/** A user's text inside a message: quoted, on one line, and cut if long. */
export function quoted(text: string): string {
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 57)}...` : text);
}

/** A modelled count, to two digits. */
export const roughly = (count: number) => rounded(Math.round(count), 2);

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** The sentences that have anything to say. */
export const nonEmpty = (...texts: (string | false | null | undefined)[]) =>
  texts.filter((text): text is string => !!text);
