export class Missing extends Error {}
export class Offline extends Error {}
export class ApiError extends Error {
  constructor(readonly status = 500) {
    super();
  }
}
export class Gone extends ApiError {
  readonly code = "*/ @gone {}";
}
declare const store: Map<string, string>;
declare function unknown(): void;

export function get(key: string, { required = false } = {}) {
  if (required && !store.has(key)) throw new Missing();
  return store.get(key);
}
export async function open(mode: "read" | "write */") {
  if (mode === "write */") throw new Missing();
}
export function run(task: () => void, isOn: boolean) {
  if (isOn) task();
}
export function trace(isOn: boolean) {
  if (isOn) unknown();
}
export const checker = (strict: boolean) => (value?: object) => {
  if (strict && !value) throw new Missing();
};
export function fail(status: number) {
  throw new ApiError(status);
}
export function connect() {
  if (!navigator.onLine) throw new Offline();
}
