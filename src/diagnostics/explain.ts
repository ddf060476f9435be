import { diagnosticKinds, type DiagnosticKind } from "./catalogue.ts";

/** The page of one code, in Markdown, which also reads well on a terminal. */
export function explain({ code, severity, message, rule, help, example, situation }: DiagnosticKind): string {
  const block = (text: string): string => (example ? `\n\n\`\`\`ts\n${text}\n\`\`\`` : ` ${text}`);
  const { wrong, repair } = (example ?? situation)!;
  const title = message === "{0}" ? [] : [`\`${severity} TS${code}: ${message}\``];
  return [`## ${code}`, ...title, `${rule} ${help}`, `Wrong:${block(wrong)}`, `Repair:${block(repair)}`].join("\n\n");
}

/** `docs/diagnostics.md` */
export function explainAll(): string {
  const introduction =
    "This page is the output of `etsc --explain all`; `etsc --explain 18063` prints one code. " +
    "TypeScript uses some of these numbers for messages of its own, so programs tell the two apart by `source`.";
  return ["# Diagnostics", introduction, ...diagnosticKinds.map(explain)].join("\n\n");
}
