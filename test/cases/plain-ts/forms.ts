import { A, B, a, b, pa, pb, flag } from "./prelude";

/** @throws {A} */
export const arrow = () => { b(); }; //! 18063 B

export class Service {
  /**
   * @throws {A} when the first fails.
   * @throws {B} when the second does.
   */
  async both() { await pa(); await pb(); }

  /** @rejects {A} */
  returned() { return flag ? pa() : Promise.resolve(0); }

  /** @throws {never} */ //! 18068
  field = () => { throw new A(); };
}

/** @throws {Missing} A type that does not resolve makes no clause. */
export function unresolved() { a(); }
unresolved(); //! 18063 A

/** @throws {A | B} more than it does. */
function wide() { a(); }
wide(); //! 18063 A | B

type Failure = { kind: "auth" };
/** @throws {Failure} */
export function literal() { throw { kind: "auth" }; }

declare function library(): void;
/** @throws {never} */ //! 18508
export function unsure() { library(); }
