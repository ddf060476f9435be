/* Lists the JSX elements of a file that name a component. */

import * as ts from "typescript/ast";
import { memoize } from "../../text/collections.ts";
import { findAll, textOf } from "./nodes.ts";

export const elementsIn: (file: ts.SourceFile) => readonly ts.JsxOpeningLikeElement[] = memoize((file) => {
  const elements = file.fileName.endsWith("x") ? findAll(file, ts.isJsxOpeningLikeElement) : [];
  return (elements as ts.JsxOpeningLikeElement[]).filter(({ tagName }) => !/^[a-z]/.test(textOf(tagName) ?? ""));
});
