import { randomUUID } from "node:crypto";
import {
  accessSync,
  closeSync,
  constants,
  copyFileSync,
  existsSync,
  fsyncSync,
  linkSync,
  mkdirSync,
  openSync,
  readdirSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname, join, resolve } from "node:path";
import { InputError } from "../core/errors.js";
import { listed } from "../core/words.js";
import { describeFailure } from "./system-errors.js";

const STAGING_PREFIX = ".cordon-writing-";
const EARLIER_PREFIX = ".cordon-earlier-";

function cannotWrite(folder: string, reason: string): InputError {
  return new InputError(
    `Cannot write to ${folder}: ${reason}. Nothing there was changed. Choose another folder, or make room.`,
  );
}

/** Refuses a folder that cannot be written, before any time is spent on a run. */
export function checkWritable(folder: string): void {
  let existing = resolve(folder);
  for (; !existsSync(existing); existing = dirname(existing))
    if (dirname(existing) === existing) throw cannotWrite(folder, `there is no drive ${existing}`);
  if (!statSync(existing).isDirectory()) throw cannotWrite(folder, `${existing} is a file`);
  try {
    accessSync(existing, constants.W_OK);
  } catch (error) {
    throw cannotWrite(folder, describeFailure(error));
  }
}

/**
 * Writes every file to disk under another name, and only then renames them into place in the order given.
 * A full disk or a kill while writing therefore leaves the earlier files as they were.
 */
export function writeFiles(folder: string, files: Record<string, string | Uint8Array>): void {
  const staging = join(folder, `${STAGING_PREFIX}${process.pid}`);
  const names = Object.keys(files);
  const blocked = names.find(
    (name) => existsSync(join(folder, name)) && statSync(join(folder, name)).isDirectory(),
  );
  if (blocked) throw cannotWrite(folder, `${blocked} is a folder`);
  try {
    mkdirSync(staging, { recursive: true });
    removeAbandoned(folder);
    for (const name of names) writeToDisk(join(staging, name), files[name]);
    uninterrupted(() => swapIn(folder, staging, names));
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw cannotWrite(folder, describeFailure(error));
  } finally {
    if (existsSync(staging)) rmSync(staging, { recursive: true });
  }
}

/** Renames the staged files into place. If one will not go, as when a spreadsheet holds it open, the earlier files are put back. */
function swapIn(folder: string, staging: string, names: string[]): void {
  const earlier = join(folder, `${EARLIER_PREFIX}${process.pid}`);
  const done: string[] = [];
  mkdirSync(earlier, { recursive: true });
  try {
    for (const name of names)
      if (existsSync(join(folder, name))) keepCopy(join(folder, name), join(earlier, name));
    for (const name of names) {
      renameSync(join(staging, name), join(folder, name));
      done.push(name);
    }
  } catch (error) {
    const stuck = done.filter((name) => !putBack(join(earlier, name), join(folder, name)));
    const reason = `${names[done.length]} cannot be replaced (${describeFailure(error)})`;
    if (stuck.length > 0)
      throw new InputError(
        `Cannot write to ${folder}: ${reason}. ${listed(stuck, 9)} could not be put back: the earlier files are in ${earlier}.`,
      );
    rmSync(earlier, { recursive: true });
    throw new InputError(
      `Cannot write to ${folder}: ${reason}. Nothing there was changed. Close any program that has it open, and run again.`,
    );
  }
  rmSync(earlier, { recursive: true });
}

/** The file stays where it is, so a kill leaves no gap. Not every disk has hard links. */
function keepCopy(path: string, copy: string): void {
  try {
    linkSync(path, copy);
  } catch {
    copyFileSync(path, copy);
  }
}

function putBack(copy: string, path: string): boolean {
  try {
    if (existsSync(copy)) renameSync(copy, path);
    else rmSync(path);
    return true;
  } catch {
    return false;
  }
}

/** Writes one file whole or not at all. Other machines may be writing beside it. */
export function writeFile(path: string, content: string): void {
  const partial = `${path}.${randomUUID()}.part`;
  try {
    writeToDisk(partial, content);
    renameSync(partial, path);
  } catch (error) {
    rmSync(partial, { force: true });
    throw cannotWrite(dirname(path), describeFailure(error));
  }
}

function writeToDisk(path: string, content: string | Uint8Array): void {
  const descriptor = openSync(path, "w");
  try {
    writeFileSync(descriptor, content);
    fsyncSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

/** While a listener is set, these signals cannot end the process between two renames. */
function uninterrupted(action: () => void): void {
  const signals = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
  const ignore = () => {};
  for (const signal of signals) process.on(signal, ignore);
  try {
    action();
  } finally {
    for (const signal of signals) process.off(signal, ignore);
  }
}

/** Clears what killed runs left half written. */
function removeAbandoned(folder: string): void {
  for (const name of readdirSync(folder)) {
    const pid = name.startsWith(STAGING_PREFIX) ? Number(name.slice(STAGING_PREFIX.length)) : 0;
    if (pid > 0 && !isRunning(pid)) rmSync(join(folder, name), { recursive: true, force: true });
  }
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code !== "ESRCH";
  }
}
