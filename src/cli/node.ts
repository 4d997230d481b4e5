// The part of the public API that needs Node: `import { loadRegion } from "cordon-epi/node"`.
export { loadRegion } from "./load-region.js";
export { startThreads, type Threads } from "./threads.js";
