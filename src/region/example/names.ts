const CENTRAL = ["Exchange", "Old Harbour", "Guild Quarter"];
const STEMS = (
  "Alder Bram Cinder Dun Elder Fenn Garrow Hazel Ivel Juniper Kestrel Lark " +
  "Marl Nettle Osier Pember Quill Rook Sorrel Teasel Umber Vetch Wren Yarrow"
).split(" ");
const ENDINGS = "brook combe cross dale field ford gate holm mead mere stead wick wood".split(" ");
const QUARTERS = ["", "North ", "South ", "East ", "West ", "Upper ", "Lower ", "New "];

/** Distinct made-up names, the first of them for the business centre. */
export function placeNames(count: number, random: () => number): string[] {
  const stems = STEMS.map((stem) => ({
    stem,
    rank: random(),
    ending: Math.floor(random() * ENDINGS.length),
  }));
  stems.sort((a, b) => a.rank - b.rank);
  const suburb = (k: number) => {
    const { stem, ending } = stems[k % stems.length];
    const round = Math.floor(k / stems.length);
    const reuse = Math.floor(round / ENDINGS.length);
    const number = reuse < QUARTERS.length ? "" : ` ${Math.floor(reuse / QUARTERS.length) + 1}`;
    return `${QUARTERS[reuse % QUARTERS.length]}${stem}${ENDINGS[(ending + round) % ENDINGS.length]}${number}`;
  };
  return Array.from({ length: count }, (_, k) => CENTRAL[k] ?? suburb(k - CENTRAL.length));
}
