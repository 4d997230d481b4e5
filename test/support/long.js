// `npm run validate -- "long tests"` runs the files that import this again, with their whole samples and largest regions.
const isLong = !!process.env.CORDON_LONG;

/** Rows of a table of cases that only the long run takes. */
export const whenLong = (...rows) => (isLong ? rows : []);

/** The size of a sample, and the factor by which its standard errors exceed those of the whole sample. */
export function sampleOf({ quick, whole }) {
  const size = isLong ? whole : quick;
  return { size, errorFactor: Math.sqrt(whole / size) };
}
