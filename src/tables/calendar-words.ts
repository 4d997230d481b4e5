const LANGUAGES = "en fr de de-AT es it nl pt ca sv da nb pl cs ro hu el ru uk tr".split(" ");
/** Short forms that are in use, and not in the standard lists. */
const FURTHER_MONTHS: [string, number][] = [
  ["mrz", 3],
  ["maerz", 3],
];

const bare = (word: string) => word.normalize("NFD").replace(/\P{L}/gu, "").toLowerCase();

function namesOf(part: "month" | "weekday", languages: string[], dates: Date[]): [string, number][] {
  // Some languages decline a month's name beside a day.
  const styles = (["long", "short"] as const).flatMap((style) => [
    { [part]: style },
    { [part]: style, day: "numeric" as const },
  ]);
  return languages.flatMap((language) =>
    styles.flatMap((style) => {
      const format = new Intl.DateTimeFormat(language, { ...style, timeZone: "UTC" });
      return dates.map((date, k): [string, number] => {
        const name = format.formatToParts(date).find(({ type }) => type === part)?.value ?? "";
        return [bare(name.replace(/^d(e |’)/, "")), k + 1];
      });
    }),
  );
}

const datesOf = (count: number, at: (k: number) => number) =>
  Array.from({ length: count }, (_, k) => new Date(at(k)));
const ENGLISH = "january february march april may june july august september october november december".split(
  " ",
);
// The lists take a tenth of a second to make, so they wait for a word that is not English.
let months: [string, number][] | undefined;
let weekdays: Set<string> | undefined;

/** From 1, for a month's name or its start in a main European language. NaN if it names none, or could be two. */
export function monthNamed(word: string): number {
  const start = bare(word);
  if (start.length < 3) return Number.NaN;
  const english = ENGLISH.findIndex((name) => name.startsWith(start));
  if (english >= 0) return english + 1;
  months ??= [
    ...namesOf(
      "month",
      LANGUAGES,
      datesOf(12, (k) => Date.UTC(2021, k, 1)),
    ),
    ...FURTHER_MONTHS,
  ];
  const exact = months.filter(([name]) => name === start);
  const found = new Set(
    (exact.length > 0 ? exact : months.filter(([name]) => name.startsWith(start))).map(([, month]) => month),
  );
  return found.size === 1 ? [...found][0] : Number.NaN;
}

export function isWeekday(word: string): boolean {
  if (/^(mon|tue|wed|thu|fri|sat|sun)/i.test(word)) return true;
  weekdays ??= new Set(
    namesOf(
      "weekday",
      LANGUAGES,
      datesOf(7, (k) => Date.UTC(2021, 2, k + 1)),
    ).map(([name]) => name),
  );
  return weekdays.has(bare(word));
}
