// What headers and labels say about rows that repeat, in the languages of the main publishers.

/** Parts of the people or the trips, which add up. */
export const STRATUM =
  /(^|[^a-z])(ages?|agegr\w*|ageband|agecat\w*|alter\w*|edad|et[aà]|idade|leeftijd\w*|sexe?|sexo|sesso|gender|geschlecht|geslacht|race|ethnic\w*|modes?|transport|occupation|industry|sector|income|purpose|hour|strat(um|a))($|[^a-z])|성별|연령|年齢|年代|性別|性别/i;

/** Where patients are treated. Each has its own, so they add up. */
export const FACILITY =
  /^(hospital|facility|clinic|site|trust|provider|krankenhaus|h[oô]pital|[ée]tablissement|ospedale)[\W_]?(name|id|code|pk)?$/i;

/** The same figure, published again. */
export const RELEASE =
  /as.?of|release|vintage|version|revision|issue|snapshot|extract|update|publi|datenstand|download/i;

/** Different things, which never add up. */
export const MEASURE =
  /measure|indica|variable|metric|statistic|series|outcome|disease|(^|[^a-z])units?($|[^a-z])|target|quantile|scenario|model|day.?type|weekday|type.?of.?day|tier|merkmal|kennzahl/i;

/** A column that only numbers the rows. */
export const ROW_NUMBER =
  /^(|unnamed.*|x|\.{3}\d+|row.?(names?|number)?|index|no?|(.*[\W_]|object|f|o)?id)$/i;

const TOTAL =
  /^(_?t|tot|00?\+|(all|both|grand|total\p{L}*|tous|toutes?|ensemble|alle|gesamt|insgesamt|zusammen|totaal|tutt[ei]|tod[ao]s|ambos|persons|overall|samtliga|i alt|yhteensä|ogółem|razem|celkem|всего|итого)(?!\p{L}).*|.*\stotal|전체|합계|총계|계|総数|合計|計|合计|总计)$/iu;

export const namesTotal = (label: string) =>
  TOTAL.test(label) && !/other|autre|sonstig|otr[ao]s|unknown/i.test(label);

/** Codes that some publishers give to the total, and others to a stratum. */
export const mayCodeTotal = (label: string) => /^(0+|9{2,}|-1|-|\*|na|)$/i.test(label);

/** The ages that a label such as 0-9, 00_59, 60+ or A80+ covers. */
export function agesIn(label: string): [from: number, to: number] | undefined {
  const [, from, to] =
    /^\D{0,5}(\d{1,3})\s*(?:(?:[-_–]|to|à|bis|a)\s*\D?(\d{1,3})|\+|_?plus|and over)\D*$/i.exec(label) ?? [];
  return from ? [Number(from), Number(to ?? Infinity)] : undefined;
}
