import { cordon, cost, region } from "../measure.js";

export default {
  "disclosure seoul": () => cost(cordon(["disclosure", region("seoul")], "--start 2020-01-30"), 2),
  "disclosure us-counties": () => cost(cordon(["disclosure", region("us-counties")]), 120, 1024),
};
