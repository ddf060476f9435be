import invariant from "invariant";
import semver from "semver";

export function need(value?: string): void throws never { invariant(value, "missing"); } //! 18063
export function compare(text: string): number throws never { return semver.compare(text, "1.0.0"); } //! 18063 TypeError
