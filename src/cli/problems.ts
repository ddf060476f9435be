/* `etsc --problems`: reads a repository as the report does, and gives its problems as diagnostics. */

import { record, withoutRecorded, type Scope } from "../baseline/baseline.ts";
import { readBaseline } from "../baseline/file.ts";
import { catalogue } from "../diagnostics/catalogue.ts";
import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import { count } from "../diagnostics/format.ts";
import type { Compiler } from "../program/compiler.ts";
import type { ConfigRequest } from "../program/config.ts";
import { optionError } from "../program/options.ts";
import { diagnosticOf, linksWithEvidence, type Evidence } from "../project/problems/diagnostics.ts";
import { groupsByPlace, groupsOf } from "../project/problems/groups.ts";
import { keyOfLocation, type Link } from "../project/problems/links.ts";
import { RepositoryReader } from "../report/repository.ts";
import { getOrCreate } from "../text/collections.ts";
import { Lines } from "../text/lines.ts";
import { absolutePath, relativePath } from "../text/paths.ts";
import type { Reporter } from "./reporter.ts";

export function problems(compiler: Compiler, request: ConfigRequest, reporter: Reporter): Diagnostic[] {
  const { cwd, flags } = reporter;
  const reader = new RepositoryReader(compiler, request, reporter.progress);
  const { root, projects } = reader.repository;
  const configured = projects.find(({ config }) => config.directory === root)?.config.language.baseline;
  const baseline = flags.baseline ? absolutePath(cwd, flags.baseline) : configured;
  if (flags.updateBaseline && !baseline)
    throw optionError("Option '--updateBaseline' needs '--baseline <file>', or 'baseline' in the config.");
  // A baseline that cannot be used is told of before the wait.
  if (baseline && !flags.updateBaseline) readBaseline(baseline, cwd);

  let links: Link<Evidence>[] = [];
  reader.read(({ analysis }, { shipped }) => {
    links = links.concat(linksWithEvidence(analysis, shipped, true).filter(({ kind }) => kind !== "undeclared"));
  });
  for (const note of reader.notes) reporter.note(note);
  if (!baseline) return groupsOf(links).map(diagnosticOf);

  const scope = scopeOf(compiler, reader.sound);
  const all = groupsByPlace(links).map(diagnosticOf);
  if (flags.updateBaseline) {
    record(scope, baseline, cwd, all);
    reporter.say(`Recorded ${count(groupsOf(links).length, "problem")} in '${relativePath(cwd, baseline)}'.`);
  }
  // Only what is new is grouped, so that one new `throw` is one diagnostic.
  const shown = withoutRecorded(scope, baseline, readBaseline(baseline, cwd), all);
  const isNew = new Set(
    shown.flatMap((each) => (each.file ? (each.record?.reaches ?? []).map((key) => keyOfLocation(each) + key) : [])),
  );
  const fresh = links.filter(({ place, key }) => isNew.has(keyOfLocation(place) + key));
  return [...groupsOf(fresh).map(diagnosticOf), ...shown.filter((each) => !each.record)];
}

function scopeOf({ disk }: Compiler, sound: ReadonlySet<string>): Scope {
  const lines = new Map<string, Lines>();
  return {
    hasKind: ({ code }) => code === catalogue.problem.code,
    hasFile: (path) => sound.has(path) || !disk.has(path),
    linesOf: (path) => getOrCreate(lines, path, () => new Lines(disk.read(path) ?? "")),
  };
}
