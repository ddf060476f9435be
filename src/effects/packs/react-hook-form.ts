/* React Hook Form. A failed validation is state, and what a submit handler throws goes on to whoever submits. */

import { each } from "../builtins/builtin.ts";
import type { Pack } from "./pack.ts";

export const REACT_HOOK_FORM: Pack = {
  package: "react-hook-form",
  versions: ["7"],
  functions: {
    UseFormHandleSubmit: { over: 0, returns: "same" },
    ...each("use", "Form FormContext FormState Watch Controller FieldArray", {}),
    ...each("UseForm", "Register GetValues GetFieldState Watch SetValue SetError ClearErrors Reset ResetField", {}),
    ...each("UseFieldArray", "Append Prepend Insert Remove Update Replace Move Swap", {}),
  },
};
