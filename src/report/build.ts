/* Makes the report of a repository. */

import type { Compiler } from "../program/compiler.ts";
import type { ConfigRequest } from "../program/config.ts";
import { collect } from "./collect.ts";
import { Draft } from "./draft.ts";
import type { Report } from "./format.ts";
import { RepositoryReader } from "./repository.ts";

/** Throws a `ConfigError` if there is nothing to report on. */
export function buildReport(first: Compiler, request: ConfigRequest, onPhase: (phase: string) => void): Report {
  const reader = new RepositoryReader(first, request, onPhase);
  const draft = new Draft(reader.repository.root);
  reader.read((session, scope) => collect(draft, session, scope));
  return draft.finish(reader);
}
