import { DATE_HEADERS } from "../tables/plain-dates.js";

/** The other headers that mean each. */
export const DATE_AND_PLACE = {
  date: DATE_HEADERS,
  place: [
    "id",
    "place_id",
    "subpop",
    "geoid",
    "fips",
    "code",
    "location",
    "area",
    "name",
    "area_code",
    "area_name",
  ],
};
