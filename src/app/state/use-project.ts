import { useEffect, useMemo, useRef, useState } from "preact/hooks";
import { ANSWER_TABLES } from "../../plan/explorer/settings.js";
import type { Work } from "../../project/project.js";
import { NO_WORK, PROJECT_FILE, PROJECT_VERSION } from "../../project/project.js";
import { type RegionFiles, regionFileOf } from "../../region/files.js";
import type { Region } from "../../region/region.js";
import { parseSettings, SETTINGS_FILE, writeSettings } from "../../region/settings.js";
import { describeFault, onFileWorker } from "../engine.js";
import { FORMS, faultIn, settingsFrom, sharedWith, type Typed, typedFrom, withText } from "../forms.js";
import type { Atlas } from "../work/atlas.js";
import type { Received, Waiting } from "../work/receive.js";
import { erase, type KeptKey, keep, kept } from "./storage.js";

/** All that the user would lose. */
interface Project {
  /** Its cordon.toml is the one that came with it. The forms stand over that. */
  files: RegionFiles;
  typed: Typed;
  work: Work;
}

interface Described {
  atlas: Atlas;
  settings: Region["settings"];
}

const EXAMPLE_FILE = "example.zip";
const fetched = async (name: string) => new File([await (await fetch(name)).blob()], name);

/** The open project, kept in the browser as it changes. */
export function useProject() {
  const [open, setOpen] = useState<(Project & Described) | null>(null);
  const [earlier, setEarlier] = useState<Project | null>(null);
  const [waiting, setWaiting] = useState<Waiting[]>([]);
  const [notes, setNotes] = useState<string[]>([]);
  const [fault, setFault] = useState("");
  const [busy, setBusy] = useState(0);
  /** What the queued steps read, since each runs after the render that queued it. */
  const latest = useRef({ open, waiting, queue: Promise.resolve() }).current;
  Object.assign(latest, { open, waiting });

  /** Steps run one after another, so that files dropped in quick succession all count. */
  function queue(step: () => Promise<void>): void {
    setBusy((count) => count + 1);
    latest.queue = latest.queue
      .then(() => setFault(""))
      .then(step)
      .catch((error) => setFault(describeFault(error)))
      .finally(() => setBusy((count) => count - 1));
  }

  async function show({ files, typed, work }: Omit<Project, "typed"> & { typed?: Typed }): Promise<void> {
    const described = await onFileWorker((engine) => engine.describe(files, typed ? readingOf(typed) : {}));
    const forms =
      typed ??
      typedFrom({ ...described.settings, region: { name: "Your region", ...described.settings.region } });
    const before = latest.open;
    if (before) setEarlier({ files: before.files, typed: before.typed, work: before.work });
    latest.open = { ...described, files, typed: forms, work };
    setOpen(latest.open);
  }

  async function accept(
    { files, isNew, work, waiting: left, notes: said }: Received,
    bringsSettings = false,
  ): Promise<void> {
    const before = latest.open;
    latest.waiting = left;
    setWaiting(left);
    setNotes(said);
    if (!files) return;
    if (before && !isNew)
      return show({ files, typed: bringsSettings ? undefined : before.typed, work: before.work });
    // Scenarios hold all that they rest on, so they outlive their region.
    const isProject = work && (work.answer || work.ownPlan || work.scenarios.length > 0);
    await show({ files, work: isProject ? work : { ...NO_WORK, scenarios: before?.work.scenarios ?? [] } });
  }

  const currentFiles = () =>
    latest.open
      ? withSettings(latest.open.files, { ...latest.open.settings, region: readingOf(latest.open.typed) })
      : {};

  function add(dropped: File[], isAnother = false): void {
    queue(async () => {
      const others = latest.waiting
        .map(({ file }) => file)
        .filter(({ name }) => !dropped.some((file) => file.name === name));
      const received = await onFileWorker((engine) =>
        engine.receive([...others, ...dropped], currentFiles(), isAnother),
      );
      const isUsed = (file: File) => !received.waiting.some((one) => one.file.name === file.name);
      await accept(
        received,
        [...others, ...dropped].some((file) => regionFileOf(file.name) === SETTINGS_FILE && isUsed(file)),
      );
    });
  }

  const openFile = async (name: string) =>
    accept(await onFileWorker(async (engine) => engine.receive([await fetched(name)], {})));

  useEffect(() => {
    queue(async () => {
      const found = await kept().catch(() => undefined);
      if (found?.files && found.work) {
        const work = await onFileWorker((engine) => engine.readWork(found.work as object));
        await show({ files: found.files as RegionFiles, typed: found.typed as Typed, work });
        setEarlier((found.earlier as Project | undefined) ?? null);
        setWaiting((found.waiting as Waiting[] | undefined) ?? []);
      }
      const isAsked = new URLSearchParams(location.search).get("open") === PROJECT_FILE;
      if (isAsked || !latest.open) await openFile(isAsked ? PROJECT_FILE : EXAMPLE_FILE);
      history.replaceState(null, "", location.pathname);
    });
  }, []);

  const [isUnsafe, setUnsafe] = useState(false);
  const useKept = (key: KeptKey, value: unknown, asStored = () => value) =>
    useEffect(() => {
      if (open) keep(key, asStored()).catch(() => setUnsafe(true));
    }, [value]);
  useKept("files", open?.files);
  useKept("typed", open?.typed);
  useKept("work", open?.work, () => ({ formatVersion: PROJECT_VERSION, ...open?.work }));
  useKept("waiting", waiting);
  useKept("earlier", earlier);

  const change = (edit: (project: Project) => Partial<Project>) =>
    setOpen((old) => old && { ...old, ...edit(old) });

  /** Null while a form holds text that is no value. */
  const settings = useMemo(() => {
    try {
      return open && settingsFrom(open.typed, open.settings);
    } catch {
      return null;
    }
  }, [open?.typed, open?.settings]);

  return {
    open,
    settings,
    typed: open?.typed ?? {},
    work: open?.work ?? NO_WORK,
    waiting,
    notes,
    fault,
    isBusy: busy > 0,
    /** The browser refused to keep the work. */
    isUnsafe,
    canUndo: !!earlier,
    add,
    currentFiles,
    type: (table: string, name: string, text: string) =>
      change(({ typed }) => ({ typed: withText(typed, table, name, text) })),
    editWork: (edit: (work: Work) => Partial<Work>) =>
      change(({ work }) => ({ work: { ...work, ...edit(work) } })),
    /** Takes the tables that bear on the answer from a scenario. */
    restore: (text: string) =>
      change(({ typed }) => ({
        typed: {
          ...typed,
          ...Object.fromEntries(
            Object.entries(typedFrom(parseSettings(text))).filter(([table]) => ANSWER_TABLES.includes(table)),
          ),
        },
      })),
    /** The region's files, with the forms as the cordon.toml for one command. */
    filesFor: (command: string) =>
      open ? withSettings(open.files, settingsFrom(sharedWith(open.typed, command), open.settings)) : {},
    takeImport: (file: File, files: RegionFiles, said: string[]) =>
      queue(() =>
        accept({
          files,
          isNew: !!latest.open?.atlas.generated,
          notes: said,
          waiting: latest.waiting.filter((one) => one.file !== file),
        }),
      ),
    /** After a change in how the files are read. */
    describeAgain: () =>
      queue(async () => {
        const { atlas } = await onFileWorker((engine) => engine.describe(currentFiles(), {}));
        setOpen((old) => old && { ...old, atlas });
      }),
    remove: (file: File) => setWaiting((old) => old.filter((one) => one.file !== file)),
    undo: () =>
      queue(async () => {
        if (earlier) await show(earlier);
        setNotes([]);
      }),
    openExample: () => queue(() => openFile(EXAMPLE_FILE)),
    erase: () =>
      queue(async () => {
        latest.open = null;
        setOpen(null);
        setEarlier(null);
        await erase();
        await openFile(EXAMPLE_FILE);
      }),
  };
}

export type ProjectState = ReturnType<typeof useProject>;

function withSettings(files: RegionFiles, settings: Region["settings"]): RegionFiles {
  const data = Object.entries(files).filter(([name]) => regionFileOf(name) !== SETTINGS_FILE);
  return { ...Object.fromEntries(data), [SETTINGS_FILE]: writeSettings(settings) };
}

/** The options on how files are read, less any text that is no value yet. */
function readingOf({ region = {} }: Typed): Record<string, unknown> {
  const { declared } = FORMS.region;
  const sound = Object.entries(region).filter(
    ([name, text]) => name in declared && !faultIn(declared, name, text),
  );
  return settingsFrom({ region: Object.fromEntries(sound) }, {}).region;
}
