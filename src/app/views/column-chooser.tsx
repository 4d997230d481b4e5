import { useEffect, useState } from "preact/hooks";
import { type ImportOptions, importOptions } from "../../import/options.js";
import { Field } from "../options-form.js";
import type { ProjectState } from "../state/use-project.js";
import { useWork } from "../state/use-work.js";
import type { Sample, Trial } from "../work/preview.js";

/** Those of import's options that a file in an unknown layout most often needs. */
const FURTHER = [
  "where",
  "sumOver",
  "lineList",
  "dateOrder",
  "dateMarks",
  "decimal",
  "hiddenCount",
  "encoding",
];

/** Lets the user say what a file holds, and shows what would be imported before anything changes. */
export function ColumnChooser({ file, project }: { file: File; project: ProjectState }) {
  const [sample, setSample] = useState<Sample | null>(null);
  const [table, setTable] = useState("cases");
  const [chosen, setChosen] = useState<Record<string, string>>({});
  const [further, setFurther] = useState<Record<string, string>>({});
  const [trial, setTrial] = useState<Trial | null>(null);
  const { start, cancel, progress, fault } = useWork();
  const columns = sample?.tables[table].map(([column, likely]) => [column, chosen[column] ?? likely]) ?? [];
  const pairs = columns.flatMap(([column, header]) => (header ? `${column}=${header}` : []));
  useEffect(() => {
    setTrial(null);
    const given = Object.entries(further).filter(([, text]) => text.trim() !== "");
    const options = {
      as: table,
      columns: pairs.length > 0 ? pairs : null,
      ...Object.fromEntries(
        given.map(([name, text]) => [name, name === "lineList" ? text === "true" : text]),
      ),
    };
    const region = project.open?.atlas.generated ? {} : project.currentFiles();
    start("reading", async (engine) =>
      sample
        ? setTrial(await engine.tryImport(file, region, options as ImportOptions))
        : setSample(await engine.sampleOf(file)),
    );
    return cancel;
  }, [sample, table, pairs.join("\n"), further]);
  if (!sample) return <p class={fault ? "fault" : "note"}>{fault || "Reading…"}</p>;
  return (
    <div class="chooser">
      <div class="scroll" tabindex={0}>
        <table>
          <thead>
            <tr>
              {sample.headers.map((header, k) => (
                <th key={k} scope="col" class="words">
                  {header || "(no header)"}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {sample.rows.map((row, k) => (
              <tr key={k}>
                {row.map((cell, at) => (
                  <td key={at}>{cell}</td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      <div class="row">
        <label>
          It holds{" "}
          <select
            name="table"
            value={table}
            onInput={(event) => {
              setTable(event.currentTarget.value);
              setChosen({});
            }}
          >
            {Object.keys(sample.tables).map((name) => (
              <option key={name}>{name}</option>
            ))}
          </select>
        </label>
      </div>
      <div class="places">
        {columns.map(([column, header]) => (
          <label key={column}>
            {column.replaceAll("_", " ")}{" "}
            <select
              aria-label={`Column of ${column.replaceAll("_", " ")}`}
              value={header}
              onInput={({ currentTarget: { value } }) => setChosen({ ...chosen, [column]: value })}
            >
              <option value="">not in this file</option>
              {sample.headers.filter(Boolean).map((name) => (
                <option key={name} value={name}>
                  {name}
                </option>
              ))}
            </select>
          </label>
        ))}
      </div>
      <details class="model">
        <summary>Rows, dates and numbers</summary>
        {FURTHER.map((name) => (
          <Field
            key={name}
            declared={importOptions}
            name={name}
            text={further[name] ?? ""}
            onText={(text) => setFurther({ ...further, [name]: text })}
          />
        ))}
      </details>
      <div aria-live="polite" aria-busy={!!progress}>
        <p class="fault">{fault}</p>
        {trial?.notes.map((note) => (
          <p key={note}>{note}</p>
        ))}
      </div>
      {trial && (
        <>
          <pre>{trial.lines.join("\n")}</pre>
          <button
            type="button"
            class="primary"
            onClick={() => project.takeImport(file, trial.files, trial.notes)}
          >
            Use this file
          </button>
        </>
      )}
    </div>
  );
}
