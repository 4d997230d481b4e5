import quantile from "@stdlib/stats-base-dists-t-quantile";

/** The 97.5th percentile of Student's t. */
export const studentQuantile975 = (freedom: number): number => quantile(0.975, freedom);
