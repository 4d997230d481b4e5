import { InputError } from "../core/errors.js";
import { listed, quoted } from "../core/words.js";
import { maxAbs } from "../numerics/vectors.js";
import { looseName, UNKNOWN_PLACE } from "../region/place-finder.js";
import type { Table } from "../tables/table.js";
import type { Gazetteer } from "./gazetteer.js";
import { groupsOf } from "./maps.js";
import { AREA_COLUMNS } from "./publishers/google.js";
import type { TableSource } from "./recognise.js";
import type { Tally } from "./tally.js";

/** One of Google's areas, and the part of the region that has its name or code. */
interface Match {
  key: string;
  country: string;
  upper: string;
  lower: string;
  part: number;
  byCode: boolean;
}

const labelOf = ({ country, upper, lower }: Match) => [lower, upper, country].filter(Boolean).join(", ");

/** The file covers many countries and two tiers, so the rows that may be the region's wait until all of it is read. */
export async function* chooseGoogleAreas(
  { format, tables }: TableSource,
  gazetteer: Gazetteer,
  tally: Tally,
): AsyncGenerator<Table> {
  const matches = new Map<string, Match>();
  const held: Table[] = [];
  const keysOf = (table: Table) => {
    const cells = [...AREA_COLUMNS, "place"].map((column) => table.text(column));
    return cells[0].map((_, row) => cells.map((column) => column[row]).join("\n"));
  };
  for await (const table of tables()) {
    const parts = gazetteer.column(table, "place", format);
    const near = table.filter((row) => parts[row] !== UNKNOWN_PLACE);
    if (near.length < table.length) yield table.filter((row) => parts[row] === UNKNOWN_PLACE);
    if (near.length === 0) continue;
    held.push(near);
    const nearParts = parts.filter((part) => part !== UNKNOWN_PLACE);
    keysOf(near).forEach((key, row) => {
      if (matches.has(key)) return;
      const [country, upper, lower, place] = key.split("\n");
      matches.set(key, { key, country, upper, lower, part: nearParts[row], byCode: /^\d+$/.test(place) });
    });
  }
  if (held.length === 0) return;
  const chosen = settle(held[0], [...matches.values()], gazetteer);
  const pairs = chosen.map((match) => `${gazetteer.parts[match.part].name} as ${quoted(labelOf(match))}`);
  tally.matched = `Matched ${listed(pairs, 4)}.`;
  const kept = new Set(chosen.map(({ key }) => key));
  for (const table of held) {
    const [keys, places] = [keysOf(table), table.text("place")];
    const labels = keys.map((key) => labelOf(matches.get(key) as Match));
    yield table.with("label", labels).with(
      "place",
      places.map((place, row) => (kept.has(keys[row]) ? place : "")),
    );
  }
}

/** One area for each place: in the country that has most of the places, and then at the tier and under the parent that do. */
function settle({ file, format }: Table, all: Match[], gazetteer: Gazetteer): Match[] {
  const isCountryGiven = format.where?.some((condition) => /^country.?region/i.test(condition));
  const believed =
    isCountryGiven || namesConfirmCodes(all, gazetteer) ? all : all.filter(({ byCode }) => !byCode);
  if (believed.length === 0) {
    const { id, name } = gazetteer.parts[all[0].part];
    throw new InputError(
      `${file} has no row for the region. Its code ${id} is ${quoted(labelOf(all[0]))}, and the region's is ${quoted(name)}. Google's codes are for US counties. If the region is in the US, add --where country_region_code=US.`,
    );
  }
  const undecided = (rivals: Match[], condition: string) =>
    new InputError(
      `${file}: ${gazetteer.parts[rivals[0].part].name} could be ${listed(
        rivals.map((match) => quoted(labelOf(match))),
        4,
        "or",
      )}. Choose, as with --where ${quoted(condition)}.`,
    );
  const inCountry = commonest(believed, believed, ({ country }) => country);
  const abroad = inCountry.find(({ country }) => country !== inCountry[0].country);
  if (abroad)
    throw new InputError(
      `${file} has as many of the places in ${inCountry[0].country} as in ${abroad.country}. Choose, as with --where country_region_code=${abroad.country}.`,
    );
  const byPart = groupsOf(inCountry, ({ part }) => part);
  const certain = byPart.filter(({ length }) => length === 1).flat();
  return byPart.flatMap((rivals) => {
    // An area with a code is the same under any spelling of its name.
    if (rivals.length === 1 || rivals.every(({ byCode }) => byCode)) return rivals;
    const atTier = commonest(rivals, certain, ({ lower }) => lower !== "");
    const [match, other] = commonest(atTier, certain, ({ upper }) => upper);
    if (!other) return match;
    throw undecided(
      [match, other],
      match.lower && other.lower ? `sub_region_1=${match.upper}` : "sub_region_2!=",
    );
  });
}

/** Those of `rivals` whose value is shared by the most places among `voters`. */
function commonest(rivals: Match[], voters: Match[], read: (match: Match) => unknown): Match[] {
  const places = new Map<unknown, Set<number>>();
  for (const voter of voters)
    places.set(read(voter), (places.get(read(voter)) ?? new Set<number>()).add(voter.part));
  const votes = rivals.map((match) => places.get(read(match))?.size ?? 0);
  const most = maxAbs(votes);
  return rivals.filter((_, k) => votes[k] === most);
}

/** Other countries number their districts as the US does its counties. A region with no names cannot object. */
function namesConfirmCodes(matches: Match[], { parts }: Gazetteer): boolean {
  const wordsOf = (name: string): string[] => looseName(name).match(/\p{L}{3,}/gu) ?? [];
  const verdicts = matches.flatMap(({ byCode, part, upper, lower }) => {
    const own = [parts[part].name, ...(parts[part].otherNames ?? [])].flatMap(wordsOf);
    return byCode && own.length > 0 && (lower || upper)
      ? wordsOf(lower || upper).some((word) => own.includes(word))
      : [];
  });
  return 2 * verdicts.filter(Boolean).length >= verdicts.length;
}
