/** The fault is in the user's project, so our stack would only be noise. */
export function userError(message: string): Error {
  return Object.assign(new Error(message), { stack: message });
}
