// Fields in the form's words, for wherever they are named outside it.
import { fieldIn } from "./page/field.js";
import { fieldGroups } from "./page/fields.js";

export type Labels = (path: string) => string;

/** For these paths of a record, as typed. One that the form has no field for stays as it is. */
export function labelsIn(record: unknown, paths: readonly string[]): Labels {
  const groups = fieldGroups({ record, named: paths });
  return (path) => {
    const label = fieldIn(groups, path)?.label ?? path;
    // Away from their heading, "From" and "To" would say nothing.
    return path.startsWith("band.") && label !== path ? `Band ${label.toLowerCase()}` : label;
  };
}
