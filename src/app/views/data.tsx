import { proxy } from "comlink";
import { useEffect, useState } from "preact/hooks";
import { Markup } from "../markup.js";
import { OptionsForm } from "../options-form.js";
import type { ProjectState } from "../state/use-project.js";
import { useWork } from "../state/use-work.js";
import { ColumnChooser } from "./column-chooser.js";

export function FilesView({ project }: { project: ProjectState }) {
  const { open, notes, waiting } = project;
  const [choosing, setChoosing] = useState<string | null>(null);
  const [checked, setChecked] = useState("");
  const { start, cancel, fault } = useWork();
  useEffect(() => {
    setChecked("");
    if (open)
      start("checking", async (engine) =>
        setChecked(
          (
            await engine.run(
              "check",
              project.currentFiles(),
              proxy(() => {}),
            )
          ).page,
        ),
      );
    return cancel;
  }, [open?.atlas]);
  return (
    <>
      <section aria-label="Files">
        <label class="drop">
          Drop files anywhere on this page, in any order: a region's tables, a publisher's download, a zip, or
          a saved project.
          <input
            type="file"
            multiple
            onChange={({ currentTarget: input }) => {
              project.add([...(input.files ?? [])]);
              input.value = "";
            }}
          />
        </label>
        <ul>
          {notes.map((note) => (
            <li key={note}>{note}</li>
          ))}
        </ul>
        {waiting.map(({ file, fault: reason, beginsRegion }) => (
          <div key={file.name} class="waiting">
            <p>
              <b>{file.name} is not in use.</b> {reason}
            </p>
            <div class="row">
              {beginsRegion ? (
                <button type="button" onClick={() => project.add([], true)}>
                  Begin a new region with it
                </button>
              ) : (
                <button
                  type="button"
                  aria-expanded={choosing === file.name}
                  onClick={() => setChoosing(choosing === file.name ? null : file.name)}
                >
                  Choose its columns
                </button>
              )}
              <button type="button" aria-label={`Remove ${file.name}`} onClick={() => project.remove(file)}>
                Remove
              </button>
            </div>
            {choosing === file.name && <ColumnChooser file={file} project={project} />}
          </div>
        ))}
        <p class="note">In use: {Object.keys(open?.files ?? {}).join(", ")}</p>
        <div class="model">
          <OptionsForm form="region" project={project} />
        </div>
        <div class="row">
          {waiting.length > 0 && (
            <button type="button" onClick={() => project.add([])}>
              Try the files again
            </button>
          )}
          {project.canUndo && (
            <button type="button" onClick={project.undo}>
              Undo the last change of files
            </button>
          )}
          <button type="button" onClick={project.openExample}>
            Open the example city
          </button>
          <button
            type="button"
            onClick={() =>
              confirm(
                "Erase the data, plans and scenarios that this browser keeps? Saved project files stay.",
              ) && project.erase()
            }
          >
            Erase all work from this browser
          </button>
        </div>
        <p class="fault">{fault}</p>
      </section>
      <div class="report">
        <Markup text={checked} />
      </div>
    </>
  );
}
