import { performJob } from "#built/jobs.js";

/** A context whose fits make few draws. Draws are most of a small fit's time, so it suits tests that do not judge an interval. */
export const withFewDraws = {
  runJob: (job, context) =>
    performJob(job.task === "fit.fit" ? { ...job, input: { ...job.input, draws: 12 } } : job, context),
};
