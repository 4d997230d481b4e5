import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

const onPath = (name) => process.env.PATH.split(delimiter).map((folder) => join(folder, name));
export const executablePath = [
  process.env.CORDON_CHROMIUM,
  ...["chromium", "chromium-browser", "google-chrome"].flatMap(onPath),
].find((path) => path && existsSync(path));

export const firefoxPath = [process.env.CORDON_FIREFOX, ...["firefox-esr", "firefox"].flatMap(onPath)].find(
  (path) => path && existsSync(path),
);
