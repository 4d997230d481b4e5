/** Node's flags for a run of a few seconds, in which inlining costs a fifth more time than it saves. */
export const SHORT_RUN = ["--no-turbo-inlining"];
