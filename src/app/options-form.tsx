import { useId } from "preact/hooks";
import { type Declaration, describeDefault, kebabCase } from "../core/options.js";
import { FORMS, faultIn, textIn } from "./forms.js";
import type { ProjectState } from "./state/use-project.js";

interface FormProps {
  form: string;
  project: Pick<ProjectState, "typed" | "type">;
  /** Options that have their own controls beside this form. */
  except?: readonly string[];
  /** What opens the options that do not show at first. */
  summary?: string;
}

export function OptionsForm({ form, project: { typed, type }, except = [], summary }: FormProps) {
  const { declared, main, title } = FORMS[form];
  const first = summary ? [] : main;
  const field = (name: string) => (
    <Field
      key={`${form}-${name}`}
      declared={declared}
      name={name}
      text={textIn(typed, form, name)}
      onText={(text) => type(form, name, text)}
    />
  );
  return (
    <>
      {first.map(field)}
      <details>
        <summary>{summary ?? (first.length > 0 ? "More options" : title)}</summary>
        {Object.keys(declared)
          .filter((name) => !first.includes(name) && !except.includes(name))
          .map(field)}
      </details>
    </>
  );
}

interface FieldProps {
  declared: Declaration;
  name: string;
  text: string;
  /** The default is the option's line of help. */
  label?: string;
  onText(text: string): void;
}

export function Field({ declared, name, text, label, onText }: FieldProps) {
  const id = useId();
  const option = declared[name];
  const { placeholder } = option.kind;
  const choices = placeholder
    ? /^[a-z-]+(\|[a-z-]+)+$/.test(placeholder)
      ? placeholder.split("|")
      : null
    : ["true", "false"];
  const fault = faultIn(declared, name, text);
  const shared = {
    id,
    name: kebabCase(name),
    value: text,
    "aria-describedby": `${id}-help`,
    onInput: (event: Event) => onText((event.target as HTMLInputElement).value),
  };
  return (
    <div class="field">
      <label for={id}>{label ?? `${option.help}${option.unit ? ` (${option.unit})` : ""}`}</label>
      {choices ? (
        <select {...shared}>
          <option value="">default</option>
          {choices.map((choice) => (
            <option key={choice} value={choice}>
              {placeholder ? choice : choice === "true" ? "yes" : "no"}
            </option>
          ))}
        </select>
      ) : placeholder === "DATE" ? (
        <input {...shared} type="date" />
      ) : (
        <input {...shared} type="text" aria-invalid={fault !== ""} autocomplete="off" />
      )}
      <small id={`${id}-help`} class={fault ? "fault" : ""}>
        {fault || (
          <>
            Default: {describeDefault(option)}. {!label && <code>--{kebabCase(name)}</code>}
          </>
        )}
      </small>
    </div>
  );
}
