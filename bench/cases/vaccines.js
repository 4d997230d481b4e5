import { cordon, cost, region } from "../measure.js";

export default {
  "vaccines italy": () =>
    cost(cordon(["vaccines", region("italy")], "--start 2020-12-27 --doses-per-week 600000"), 60),
};
