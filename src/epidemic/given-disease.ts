import { InputError } from "../core/errors.js";
import { checkOptions, checkValue, type Declaration, type Given, kebabCase } from "../core/options.js";
import { listed } from "../core/words.js";
import type { Region } from "../region/region.js";
import { SETTINGS_FILE } from "../region/settings.js";
import { DISEASE_PRESETS, type Disease, type DiseaseTerm, type PresetName } from "./disease.js";
import {
  DISEASE_TABLE,
  type DiseaseOptions,
  diseaseOptionsBeside,
  diseaseTableOptions,
  termOptions,
} from "./options.js";

/** The terms that a model uses. One that sets an option of the model's own names it, and converts to its unit. */
export type DiseaseTerms<Name extends string = string> = {
  [Term in DiseaseTerm]?: { option?: Name; convert?(value: Disease[Term]): unknown };
};

/** Whatever takes options and a disease: a model, or a command built on one. */
export interface DiseaseUser<D extends Declaration = Declaration> {
  name: string;
  options: D;
  diseaseTerms: DiseaseTerms;
}

/** Checked options from one source, such as a table of cordon.toml or the flags. */
export interface Source {
  disease: DiseaseOptions;
  own: Record<string, unknown>;
}

export function diseaseSource({ settings }: Pick<Region, "settings">): Source {
  const { name, ...terms } = checkOptions(
    diseaseTableOptions,
    settings[DISEASE_TABLE] ?? {},
    `${SETTINGS_FILE}, under [${DISEASE_TABLE}]:`,
  );
  return { disease: { disease: name, ...terms }, own: {} };
}

/** A command's table in cordon.toml, and then the caller's options. */
export function commandSources(
  { settings }: Pick<Region, "settings">,
  { name, options: declared }: Pick<DiseaseUser, "name" | "options">,
  options: object = {},
): Source[] {
  const read = (values: object, label: string): Source => {
    const checked = Object.entries(
      checkOptions({ ...declared, ...diseaseOptionsBeside(declared) }, values, label),
    );
    return {
      disease: Object.fromEntries(checked.filter(([key]) => !(key in declared))),
      own: Object.fromEntries(checked.filter(([key]) => key in declared)),
    };
  };
  return [
    read(settings[name] ?? {}, `${SETTINGS_FILE}, under [${name}]:`),
    read(options, `Options of ${name}:`),
  ];
}

/** A model's own options from its sources. A later source wins, and within one, a preset yields to any value. */
export function optionsFrom<D extends Declaration>(model: DiseaseUser<D>, sources: Source[]): Given<D> {
  const layers = sources.flatMap(({ disease: { disease: preset, ...terms }, own }) => {
    const fromTerms = translate(model, terms);
    const ownHere = Object.entries(own).filter(([name]) => name in model.options);
    for (const [term, { option }] of Object.entries(model.diseaseTerms)) {
      if (option && term in terms && option in own)
        throw new InputError(
          `${kebabCase(term)} and ${kebabCase(option)} set the same thing in ${model.name}. Give one of them.`,
        );
    }
    return [preset ? translate(model, DISEASE_PRESETS[preset]) : {}, fromTerms, Object.fromEntries(ownHere)];
  });
  return Object.assign({}, ...layers);
}

function translate(
  { name, options, diseaseTerms }: DiseaseUser,
  values: DiseaseOptions,
): Record<string, unknown> {
  const entries = Object.entries(diseaseTerms).flatMap(([term, { option, convert }]) => {
    const value = values[term as DiseaseTerm];
    if (value == null || !option) return [];
    const label = `For ${name}, ${kebabCase(term)} sets ${kebabCase(option)}, which`;
    return [[option, checkValue(options[option], convert ? convert(value as never) : value, label)]];
  });
  return Object.fromEntries(entries);
}

/** A warning for the values of the disease that were given, and that none of these models uses. */
export function unusedDiseaseWarnings(models: DiseaseUser[], sources: Source[]): string[] {
  const used = models.flatMap(({ diseaseTerms }) => Object.keys(diseaseTerms));
  const isUsed = (key: string, { disease }: DiseaseOptions) =>
    key === "disease" && disease ? used.some((term) => term in DISEASE_PRESETS[disease]) : used.includes(key);
  const unused = sources.flatMap(({ disease, own }) =>
    Object.entries({ ...own, ...disease }).flatMap(([key, value]) =>
      value != null && (key in termOptions || key === "disease") && !isUsed(key, disease)
        ? kebabCase(key)
        : [],
    ),
  );
  if (unused.length === 0) return [];
  const names = listed(
    models.map(({ name }) => name),
    models.length,
  );
  const [subject, them] = [
    models.length === 1 ? "model does" : "models do",
    new Set(unused).size === 1 ? "it" : "they",
  ];
  return [
    `The ${names} ${subject} not use ${listed([...new Set(unused)], 9, "or")}, so ${them} changed nothing.`,
  ];
}

/** What a model was asked to do. */
export interface Request<D extends Declaration> {
  given: Given<D>;
  /** The caller's own defaults. */
  fallbacks?: Given<D>;
  warnings?: readonly string[];
}

/** For a model that runs alone: [disease], then its own table, then the caller's options. */
export function sourcesFor(
  region: Pick<Region, "settings">,
  model: DiseaseUser,
  options: object = {},
): Source[] {
  return [diseaseSource(region), ...commandSources(region, model, options)];
}

export function requestFor<D extends Declaration>(
  region: Pick<Region, "settings">,
  model: DiseaseUser<D>,
  options: object = {},
): Request<D> {
  const sources = sourcesFor(region, model, options);
  return { given: optionsFrom(model, sources), warnings: unusedDiseaseWarnings([model], sources) };
}

/** The terms that describe a whole epidemic, from infection to hospital and death. */
export type FullDisease = Omit<Disease, "fatalityByAge" | "isolationDays">;

export interface ResolvedDisease {
  /** The preset that gave the values which nobody set. Where it has none, they are COVID-19's. */
  preset: PresetName;
  values: FullDisease;
  /** The terms that were set one by one. */
  given: (keyof FullDisease)[];
}

export function resolveDisease(sources: Source[]): ResolvedDisease {
  let preset: PresetName = "covid-19";
  let given: [string, unknown][] = [];
  for (const {
    disease: { disease: name, ...terms },
  } of sources) {
    preset = name ?? preset;
    if (name) given = given.filter(([term]) => !(term in DISEASE_PRESETS[name]));
    given.push(...Object.entries(terms));
  }
  const base = DISEASE_PRESETS["covid-19"];
  const all = Object.entries({ ...base, ...DISEASE_PRESETS[preset], ...Object.fromEntries(given) });
  return {
    preset,
    values: Object.fromEntries(all.filter(([term]) => term in base)) as FullDisease,
    given: [...new Set(given.flatMap(([term]) => (term in base ? (term as keyof FullDisease) : [])))],
  };
}
