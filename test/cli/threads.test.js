import { describe, expect, test } from "vitest";
import { startThreads } from "#built/cli/node.js";
import {
  compareDisclosure,
  estimateSpread,
  exampleCity,
  plan,
  planClosures,
  planLockdown,
} from "#built/index.js";
import { smallRegion } from "../support/regions.js";

const SHORT = { horizon: 200 };

test.each([
  ["closures", planClosures, { draws: 120, tiers: [0, 0.5, 1], days: 14 }],
  ["spread", estimateSpread, { close: 2, paths: 200, dispersion: "constant" }],
  ["disclosure", compareDisclosure, { gravityShares: true }],
])("%s gives the same result on threads", async (_, run, options) => {
  const threads = startThreads(2);
  const onThreads = await run(exampleCity(), options, threads).finally(threads.close);
  expect(onThreads).toEqual(await run(exampleCity(), options));
});

describe("the context", () => {
  test("threads change nothing, and progress reaches its total", async () => {
    const threads = startThreads(2);
    const seen = [];
    const onThreads = await planLockdown(smallRegion(), SHORT, {
      ...threads,
      onProgress: (step) => seen.push(step),
    }).finally(threads.close);
    expect(onThreads).toEqual(await planLockdown(smallRegion(), SHORT));
    expect(seen.at(-1)).toMatchObject({ done: 13, total: 13 });
  });

  test("one bar covers a whole plan: it never falls, and ends full", async () => {
    const seen = [];
    await plan(
      exampleCity({ places: 3 }),
      { horizon: 60, fit: { backtests: 0 } },
      { onProgress: (step) => seen.push(step) },
    );
    const done = seen.map((step) => step.done);
    expect(new Set(seen.map(({ total }) => total))).toEqual(new Set([100]));
    expect(done).toEqual(done.toSorted((a, b) => a - b));
    expect([done[0] < 10, done.at(-1)]).toEqual([true, 100]);
    for (const part of ["fit", "lockdown", "closures"])
      expect(seen.some(({ stage }) => stage.startsWith(part))).toBe(true);
  });

  test.each([false, true])("an abort stops the search (threads: %s)", async (threaded) => {
    const threads = startThreads(2);
    const stop = new AbortController();
    const onProgress = ({ stage }) => stage.includes("step") && stop.abort(new Error("stopped"));
    const context = { runJob: threaded ? threads.runJob : undefined, signal: stop.signal, onProgress };
    await expect(planLockdown(exampleCity(), {}, context).finally(threads.close)).rejects.toThrow("stopped");
  });
});
