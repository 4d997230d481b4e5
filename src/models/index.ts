// The only list of the models: one line for each.
export { closures } from "./closures/index.js";
export { disclosure } from "./disclosure/index.js";
export { fit } from "./fit/index.js";
export { lockdown } from "./lockdown/index.js";
export { spread } from "./spread/index.js";
export { vaccines } from "./vaccines/index.js";
