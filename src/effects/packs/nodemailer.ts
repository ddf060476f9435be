/* nodemailer. Its errors are plain ones with a `code`, and often the `response` of the server. */

import { each } from "../builtins/builtin.ts";
import { LISTENERS, type Pack } from "./pack.ts";

function pack(versions: readonly string[], failure: string): Pack {
  const functions = {
    ...each("Mail.", "sendMail verify", { rejects: [failure], callback: { at: "last", when: "later" } }),
    ...each("", "createTransport Mail.close Mail.isIdle", {}),
    ...LISTENERS,
  };
  return { package: "nodemailer", versions, functions };
}

export const NODEMAILER: readonly Pack[] = [
  pack(["10"], "nodemailer:NodemailerError"),
  pack(["9"], "nodemailer:SMTPError"),
];
