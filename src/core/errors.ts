/** A fault in the user's files or options. The message names the place and the fix. */
export class InputError extends Error {
  override name = "InputError";
}

/** The region lacks what a model needs. `plan` skips such a model, where any other fault also fails the run. */
export class MissingDataError extends InputError {}

/** Receives a repair or a doubt that the reader of the report should know about. */
export type Warn = (message: string) => void;
