import { eachOf, type OptionKind, textThat } from "../core/option-kinds.js";

export const CONDITION = /^([^=]+?)(!?)=(.*)$/s;

/** A comma begins a new condition only before a name and a sign, so a value may hold one. */
export const conditionsKind: OptionKind<readonly string[]> = {
  parse: eachOf(textThat((text) => CONDITION.test(text))),
  accepts: "a list, each such as sex=F, age=0|9 or mode!=All",
  placeholder: "COLUMN=VALUE",
  repeats: true,
  fromText: (text) => text.split(/,(?=[^,=]+=)/).map((condition) => condition.trim()),
};

export const columnOfCondition = (condition: string) => CONDITION.exec(condition)?.[1].trim() ?? "";
