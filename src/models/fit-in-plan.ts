// What the advice quotes of the fit, so that it does not depend on the fit's insides.
export { countedInWeek } from "./fit/data/observations.js";
export { verdictInWords, whereItStands } from "./fit/report/answer.js";
