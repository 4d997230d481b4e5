/** What a row of counts is about: a place, a group of places, or the whole region, whose id is empty. */
export interface Area {
  id: string;
  name: string;
  /** Indices into the region's places. */
  places: number[];
}
