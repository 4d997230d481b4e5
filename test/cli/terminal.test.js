import { afterEach, expect, test, vi } from "vitest";
import { printable, progressLine } from "#built/cli/terminal.js";

const { isTTY } = process.stderr;
afterEach(() => {
  process.stderr.isTTY = isTTY;
  vi.restoreAllMocks();
});

test("progress is drawn on a terminal only", () => {
  process.stderr.isTTY = false;
  expect(progressLine()).toBeUndefined();
  process.stderr.isTTY = true;
  const write = vi.spyOn(process.stderr, "write").mockReturnValue(true);
  progressLine().update({ stage: "searching", done: 1, total: 4 });
  expect(write).toHaveBeenCalledWith(expect.stringMatching(/\[#{5}\.{15}\] 1\/4 .*searching/));
});

test("control codes in a name never reach the terminal", () => {
  expect(printable("a\u001b[2Jb\nc")).toBe("a\uFFFD[2Jb\nc");
});
