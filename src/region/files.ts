import { sha256 } from "@noble/hashes/sha2";
import { bytesToHex } from "@noble/hashes/utils";
import type { Warn } from "../core/errors.js";
import { bytesOf } from "../tables/bytes.js";
import { HEALTH_FILES } from "./health/health-tables.js";
import { SETTINGS_FILE } from "./settings.js";

export const BOUNDARIES_FILE = "boundaries.geojson";
/** What `cordon import` remembers of merged places. The models do not read it. */
export const MERGED_FILE = "merged.csv";

/** What `cordon import` repaired, so that later runs can say so. */
export const REPAIRS_FILE = "repairs.csv";
/** Tables that one model alone reads, and only when it runs: doses.csv and network-NAME.csv. */
export const isFurtherFile = (file: string) => /^(doses|network-[a-z\d][a-z\d_-]*)\.csv$/.test(file);

export const REGION_FILES = [
  "places.csv",
  "flows.csv",
  "flows-weekend.csv",
  "cases.csv",
  "activity.csv",
  "mobility.csv",
  "spending.csv",
  "visits.csv",
  "covariates.csv",
  ...HEALTH_FILES,
  BOUNDARIES_FILE,
  ...["dbf", "prj", "cpg"].map((part) => `boundaries.${part}`),
  REPAIRS_FILE,
  MERGED_FILE,
  SETTINGS_FILE,
];

/** A region's files by name, as bytes or text. Files that Cordon does not know are ignored. */
export type RegionFiles = Record<string, Uint8Array | string>;

export function fingerprint(content: Uint8Array | string): string {
  return bytesToHex(sha256(content));
}

/** The same, ten times as fast where the platform hashes. A page that is not served securely does not. */
export async function quickFingerprint(content: Uint8Array | string): Promise<string> {
  if (!globalThis.crypto?.subtle) return fingerprint(content);
  return bytesToHex(new Uint8Array(await crypto.subtle.digest("SHA-256", bytesOf(content) as BufferSource)));
}

/** The region file that a name stands for: cases.csv for Cases.xlsx or cases.csv.gz. */
export function regionFileOf(name: string): string | undefined {
  const plain = name
    .toLowerCase()
    .replace(/^([^.]+)\.(gz|zip)$/, "$1.csv")
    .replace(/\.(gz|zip)$/, "")
    .replace(/\.(tsv|xlsx?|ods|jsonl?|ndjson|((gz|gzip|snappy|zstd|br|lz4)\.)?parquet)$/, ".csv")
    .replace(/^boundaries\.(csv|shp|topojson|(topo\.)?json)$/, (whole) =>
      /\.csv$/i.test(name) ? whole : BOUNDARIES_FILE,
    );
  return isFurtherFile(plain) ? plain : REGION_FILES.find((file) => file === plain);
}

/** For each region file that is there, the name that it has. Its plain name wins over any other. */
export function regionFileNames(names: readonly string[], warn: Warn): Map<string, string> {
  const chosen = new Map<string, string>();
  const files = names.map(regionFileOf);
  const further = files.filter((file) => file !== undefined).filter(isFurtherFile);
  for (const file of new Set([...REGION_FILES, ...further.sort()])) {
    const forms = names.filter((_, k) => files[k] === file).sort();
    if (forms.length === 0) continue;
    const used = forms.includes(file) ? file : forms[0];
    chosen.set(file, used);
    for (const other of forms)
      if (other !== used) warn(`${other} was not read, because there is also ${used}.`);
  }
  return chosen;
}
