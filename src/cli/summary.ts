/* `etsc --summary`: prints what the checker has inferred for the functions of a file. */

import type { Node } from "typescript/ast";
import { describeSummary } from "../effects/feedback/described-summary.ts";
import { isFunction, nameOf, wrapperOf } from "../effects/tree/nodes.ts";
import { optionError } from "../program/options.ts";
import type { Project } from "../project/project.ts";
import { locateNode } from "../project/report.ts";
import { absolutePath, relativePath } from "../text/paths.ts";

/** `target` is a file, which may be followed by `:` and the name of a function or a line of its header. */
export function summariesFor(project: Project, target: string): string {
  const [, name = target, wanted] = /^(.+):([\p{ID_Continue}$#]+)$/u.exec(target) ?? [];
  const text = project.withSource(absolutePath(project.cwd, name), ({ program, analysis }, source) => {
    const whereIs = (node: Node): string => {
      const { file, line } = locateNode(program, node);
      return `${relativePath(project.cwd, file)}:${line}`;
    };
    const functions = [...analysis.outlineOf(program.treeOf(source)!).bodies.keys()]
      .filter(isFunction)
      .filter((node) => !wanted || titleOf(node) === wanted || whereIs(node).endsWith(`:${wanted}`))
      .sort((a, b) => a.pos - b.pos);
    if (functions.length === 0) throw optionError(`'${name}' has no function${wanted ? ` at '${wanted}'` : ""}.`);
    const summaries = analysis.solve((flow) => functions.map((node) => describeSummary(flow, node, whereIs)));
    return functions.map((node, at) => [`${titleOf(node)} (${whereIs(node)})`, ...summaries[at]!].join("\n  "));
  });
  if (!text) throw optionError(`'${name}' is not a file of the project.`);
  return text.join("\n");
}

function titleOf(node: Node): string {
  return nameOf(node) ?? nameOf(wrapperOf(node).parent) ?? "function";
}
