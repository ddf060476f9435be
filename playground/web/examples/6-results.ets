// Errors go into a Result and come out again, with their types.
type Result<T, E> = { ok: true; value: T } | { ok: false; error: E };

function attempt<T, E>(work: () => T throws E): Result<T, E> {
  try {
    return { ok: true, value: work() };
  } catch (error) {
    return { ok: false, error };
  }
}

function unwrap<T, E>(result: Result<T, E>): T throws E {
  if (result.ok) return result.value;
  throw result.error;
}

const address = attempt(() => new URL(location.hash));
unwrap(address);
