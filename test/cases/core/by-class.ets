import { A, SubA, flag } from "./prelude";

class Plain extends Error {}
class Twin extends Error {}
class Http<Status extends number> extends Error { constructor(readonly status: Status) { super(); } }

function sibling(): void throws Plain { throw new Twin(); } //! 18068
function builtIn(): void throws TypeError { throw new RangeError(); } //! 18068
function upwards(): void throws Plain { throw new Error(); } //! 18068
function ancestor(): void throws Error { throw flag ? new SubA() : new RangeError(); }
function parent(): void throws A { throw new SubA(); }
function structural(): void throws { message: string } { throw new Plain(); }
function object(): void throws object { throw new Plain(); }
interface Kinded { readonly kind: string }
function byInterface(): void throws Kinded { throw new A(); }
function notByInterface(): void throws Kinded { throw new Plain(); } //! 18068
function widened(): void throws string | number { throw flag ? "a" : 1; }
function narrowed(text: string): void throws "a" { throw text; } //! 18068
function generic(): void throws Http<404> { throw new Http(404); }
function otherArgument(): void throws Http<404> { throw new Http(500); } //! 18068
type Either = Plain | Twin;
function aliased(): void throws Either { throw flag ? new Plain() : new Twin(); }
if (flag) aliased(); //! 18063 Plain | Twin
function top(value: unknown): void throws unknown { throw value; }
function loose(value: unknown): void throws any { throw value; }
if (flag) loose(1); //! 18063 unknown

try { aliased(); } catch (e) {
  if (e instanceof Plain) console.log(e.message);
  else console.log(e.message);
}
function onlyTwin() { try { aliased(); } catch (e) { if (!(e instanceof Plain)) throw e; } }
onlyTwin(); //! 18063 Twin
