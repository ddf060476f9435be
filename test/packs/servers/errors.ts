export class Missing extends Error {}
export class OverQuota extends Error {}
export class Refused extends Error {
  constructor(readonly status: number) {
    super("refused");
  }
}

export function fail(error: Error): never {
  throw error;
}
