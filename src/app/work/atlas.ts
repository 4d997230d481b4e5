import { inputsOf } from "../../plan/explorer/settings.js";
import { placeLabels, type Region } from "../../region/region.js";
import { hasFlows } from "../../region/require-flows.js";
import type { MapLayout } from "../../render/figures/map-layout.js";
import { layOutMap } from "../../render/figures/map-layout.js";

/** What the page needs to know of a region. */
export interface Atlas {
  generated: boolean;
  ids: string[];
  labels: string[];
  /** Undefined if most places have no position. */
  layout?: MapLayout;
  hasFlows: boolean;
  /** The SHA-256 of each file but the settings. */
  inputs: Record<string, string>;
}

export function atlasOf(region: Region): Atlas {
  return {
    generated: region.generated,
    ids: region.places.map(({ id }) => id),
    labels: placeLabels(region),
    layout: layOutMap(region),
    hasFlows: hasFlows(region),
    inputs: inputsOf(region),
  };
}
