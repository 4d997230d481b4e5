import { counted, quoted } from "../../core/words.js";
import { looseName, type Named } from "../place-finder.js";
import type { Feature } from "./features.js";

/** Whatever knows the places: the region's finder, or an import's gazetteer. */
export interface KnownPlaces {
  places: readonly Named[];
  candidates(text: string): number[];
}

export interface Matching {
  /** The property, as a message names it. */
  key: string;
  /** Each feature's place. */
  places: (number | undefined)[];
  /** How many different places it finds, and how many features it gives a place's exact id. */
  found: number;
  exact: number;
  byName: boolean;
  /** Its values only count the features. `certain` if its header says so too, or it begins at a 0 that is no place. */
  numbersRows: "no" | "perhaps" | "certain";
}

const AUTOMATIC_NUMBER = /^(object_?id.*|f_?id.*|gid|ogc_fid|cartodb_id|index|row)$/i;
const OWN_ID = "the feature's id";

function matchingOn(key: string, values: unknown[], known: KnownPlaces): Matching {
  const texts = values.map((value) =>
    typeof value === "string" || typeof value === "number" ? `${value}`.trim() : "",
  );
  const places = texts.map((text) => {
    const candidates = text ? known.candidates(text) : [];
    return candidates.length === 1 ? candidates[0] : undefined;
  });
  const exact = texts.filter((text, k) => known.places[places[k] ?? -1]?.id === text).length;
  const counts = /^[01]$/.test(texts[0]) && texts.every((text, k) => text === String(Number(texts[0]) + k));
  const isCertain = AUTOMATIC_NUMBER.test(key) || (counts && texts[0] === "0" && places[0] === undefined);
  return {
    key,
    places,
    found: new Set([undefined, ...places]).size - 1,
    exact,
    byName: texts.some(
      (text, k) =>
        places[k] !== undefined &&
        /\p{L}/u.test(text) &&
        looseName(text) !== looseName(known.places[places[k]].id),
    ),
    numbersRows: isCertain ? "certain" : counts ? "perhaps" : "no",
  };
}

/** The features to which two matchings give the same place, and different places. */
function compare(a: Matching, b: Matching): { agree: number; differ: number } {
  const both = a.places.flatMap((place, k) =>
    place === undefined || b.places[k] === undefined ? [] : place === b.places[k],
  );
  const agree = both.filter(Boolean).length;
  return { agree, differ: both.length - agree };
}

export interface Matched {
  features: Feature[];
  places: Matching["places"];
  /** Which property was used, and what confirms it. */
  how: string;
  doubt?: string;
  score: number[];
}

/** The layer, and its property, that finds the most places without contradicting their names. */
export function matchLayers(layers: Feature[][], known: KnownPlaces): Matched | undefined {
  return layers.map((features) => matchLayer(features, known)).sort((a, b) => byScore(a.score, b.score))[0];
}

const byScore = (a: number[], b: number[]) => b.map((value, k) => value - a[k]).find(Boolean) ?? 0;

function matchLayer(features: Feature[], known: KnownPlaces): Matched {
  const keys = [...new Set(features.flatMap(({ properties }) => Object.keys(properties)))];
  const all = [
    ...keys.map((key) =>
      matchingOn(
        key,
        features.map(({ properties }) => properties[key]),
        known,
      ),
    ),
    matchingOn(
      OWN_ID,
      features.map(({ id }) => id),
      known,
    ),
  ].filter(({ found }) => found > 0);
  const named = (key: string) => (key === OWN_ID ? key : `the property ${quoted(key)}`);
  // A parent's name, which many features share, neither confirms nor contradicts.
  const namings = all.filter(
    ({ byName, places, found }) => byName && 2 * found > places.filter((place) => place !== undefined).length,
  );
  const ranked = all.map((matching) => {
    const verdicts = namings
      .filter((other) => other !== matching)
      .map((other) => ({ other, ...compare(matching, other) }));
    const witness = verdicts.sort((a, b) => b.agree - b.differ - (a.agree - a.differ))[0];
    const isConfirmed = !!witness && witness.agree > witness.differ;
    const isRefuted = !!witness && !matching.byName && !isConfirmed && witness.differ > 0;
    const isUsable = !isRefuted && (isConfirmed || matching.numbersRows !== "certain");
    const score = [
      matching.found,
      Number(isConfirmed),
      Number(matching.numbersRows === "no"),
      matching.exact,
      Number(matching.key === "id"),
    ];
    return { matching, witness, isConfirmed, isUsable, score };
  });
  const [best, ...others] = ranked
    .filter(({ isUsable }) => isUsable)
    .sort((a, b) => byScore(a.score, b.score));
  const unusable = ranked.find(({ isUsable }) => !isUsable)?.matching;
  if (!best) {
    const doubt =
      unusable &&
      `${named(unusable.key)} looks like the places' ids, but only numbers the features, so it was not used.`;
    return { features, places: [], how: "", doubt, score: [0, 0, 0] };
  }
  const { matching, witness, isConfirmed } = best;
  const rival = [
    ...others.map((other) => other.matching),
    ...ranked.flatMap((one) => (one.isUsable || one.matching.numbersRows !== "no" ? [] : one.matching)),
  ].find(
    (other) =>
      other.numbersRows === "no" && 2 * other.found > matching.found && compare(matching, other).differ > 0,
  );
  const unchecked = matching.numbersRows === "perhaps" && !isConfirmed && matching.exact < matching.found;
  return {
    features,
    places: matching.places,
    how: `${named(matching.key)}${isConfirmed ? `, which the names under ${quoted(witness.other.key)} confirm` : ""}`,
    doubt: rival
      ? `${named(matching.key)} and ${named(rival.key)} give different places to ${counted(compare(matching, rival).differ, "feature")}. The first was used: check the map.`
      : unchecked
        ? `${named(matching.key)} may only number the features, and no name confirms it. Check the map.`
        : undefined,
    score: [matching.found, Number(isConfirmed), matching.found / features.length],
  };
}
