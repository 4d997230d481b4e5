import { proxy } from "comlink";
import { useEffect, useState } from "preact/hooks";
import { PROJECT_FILE } from "../../project/project.js";
import { SETTINGS_FILE } from "../../region/settings.js";
import { Download } from "../download.js";
import type { Rendered } from "../engine-worker.js";
import { COMMANDS, FORMS } from "../forms.js";
import { Markup } from "../markup.js";
import { OptionsForm } from "../options-form.js";
import type { Answering } from "../state/use-answer.js";
import type { ProjectState } from "../state/use-project.js";
import { useWork } from "../state/use-work.js";

interface Run extends Rendered {
  command: string;
  /** The cordon.toml and the other files that it read. */
  settings: string;
  data: string;
}

/** The answer's own report, or that of a model which was run on request. */
export function useReport(project: ProjectState, { engine, brief }: Answering, isShown: boolean) {
  const { start, ...working } = useWork();
  const [run, setRun] = useState<Run | null>(null);
  const [own, setOwn] = useState<(Rendered & { brief: string }) | null>(null);
  const data = JSON.stringify(project.open?.atlas.inputs);
  useEffect(() => {
    if (isShown && brief && own?.brief !== brief)
      engine?.report().then((rendered) => rendered && setOwn({ ...rendered, brief }));
  }, [isShown, brief]);
  const settingsFor = (command: string) => project.settings && project.filesFor(command)[SETTINGS_FILE];
  return {
    ...working,
    shown: run ?? own,
    run,
    isStale: run ? run.data !== data || run.settings !== settingsFor(run.command) : own?.brief !== brief,
    showOwn: () => setRun(null),
    begin: (command: string) =>
      start("starting", async (worker, onProgress) => {
        const files = project.filesFor(command);
        setRun({
          ...(await worker.run(command, files, proxy(onProgress))),
          command,
          settings: String(files[SETTINGS_FILE]),
          data,
        });
      }),
  };
}

export function ReportView({
  project,
  report,
}: {
  project: ProjectState;
  report: ReturnType<typeof useReport>;
}) {
  const { shown, run, isStale, progress, fault } = report;
  const command = COMMANDS.includes(project.work.command) ? project.work.command : "plan";
  return (
    <>
      <section aria-label="Other models">
        <details class="screen">
          <summary>Run another model, or the plan with every model</summary>
          <form
            class="model"
            onSubmit={(event) => {
              event.preventDefault();
              report.begin(command);
            }}
          >
            <div class="field">
              <select
                aria-label="Model"
                value={command}
                onInput={({ currentTarget: { value } }) => project.editWork(() => ({ command: value }))}
              >
                {COMMANDS.map((name) => (
                  <option key={name} value={name}>
                    {FORMS[name].title}
                  </option>
                ))}
              </select>
            </div>
            <OptionsForm form={command} project={project} />
            <div class="row">
              <button type="submit" class="primary">
                Run
              </button>
              {progress && (
                <button type="button" onClick={report.cancel}>
                  Cancel
                </button>
              )}
              {progress && (
                <progress
                  aria-label="Progress"
                  {...(progress.total > 0 && { value: progress.done, max: progress.total })}
                />
              )}
              <span class="note">{progress && `${progress.stage}…`}</span>
            </div>
          </form>
        </details>
        <p class="fault" role="alert">
          {fault}
        </p>
        {shown && (
          <div class="screen">
            <div class="row">
              <Download name="report.html" content={shown.page} />
              <Download name="tables.zip" content={shown.tables} />
              {run && (
                <button type="button" onClick={report.showOwn}>
                  Back to the answer's report
                </button>
              )}
            </div>
            <p class="note">
              To repeat it, save the project and run{" "}
              <kbd>
                cordon{" "}
                {run
                  ? `${run.command} ${PROJECT_FILE}`
                  : `plan ${PROJECT_FILE} --only lockdown --policy destination`}
              </kbd>
              .
            </p>
          </div>
        )}
      </section>
      {shown && isStale && (
        <p class="banner">
          Out of date: this report is for earlier assumptions or data.{run && " Run it again."}
        </p>
      )}
      {shown ? (
        <div class="report">
          <Markup text={shown.page} />
        </div>
      ) : (
        <p class="note">The report comes with the final answer.</p>
      )}
    </>
  );
}
