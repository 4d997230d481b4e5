// Usage: npm run bench:release [-- WORD ...]. Builds the last release, and times it beside this checkout.
import { runCases } from "./run-cases.js";

await runCases(new URL("./ratios/", import.meta.url));
