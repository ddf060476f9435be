import anonymous, * as lib from "library";
import { A, B } from "library";

declare const flag: boolean;
declare function a(): number throws A;
declare function b(): number throws B;
declare function pb(): Promise<number> rejects B;

lib.declared(); //! 18063 A | Twin
lib.noReturnType(); //! 18063 B
lib.inferred(); //! 18063 A | B | Twin
lib.fromTypeScript(); //! 18063 B
lib.safe();
lib.prose();
lib.proseArrow();
lib.rejects(); //! 18064 A
lib.resolves();
lib.onlyThrows(); //! 18063 A
lib.both(); //! 18063 A ;; 18064 B
lib.unexported(); //! 18063 Hidden
lib.others(); //! 18063 Default | Http<404> | "*/ @throws {B}" | { code: number; }
lib.builtIn(""); //! 18063 SyntaxError
lib.anything(1); //! 18063 unknown
try { lib.local(); } catch (e) { e.kind satisfies "B"; }
lib.arrow(); //! 18063 A
lib.inferredArrow(); //! 18064 B
lib.alias(); //! 18063 A | Twin
lib.second(); //! 18064 B
lib.bound(); //! 18063 A | B | Twin
await lib.ready; //! 18064 A
lib.api.get(); //! 18063 A | Twin
lib.api.nested.load(); //! 18064 A
lib.api.safe();
lib.api.size; //! 18063 B
lib.list.forEach((each) => each()); //! 18063 A | B | Twin
lib.factory().close(); //! 18063 B
lib.numbers();
[...lib.numbers()]; //! 18063 A | Twin
[...lib.promised()]; //! 18063 B
for await (const each of lib.stream()); //! 18064 A | Twin
lib.overloaded(""); //! 18063 B
lib.overloaded(1); //! 18063 A | B
anonymous(); //! 18063 B
lib.tools.sharpen(); //! 18063 B

lib.run(() => 1);
lib.run(a); //! 18063 A
await lib.run(pb); //! 18064 B
lib.swallow(a);
lib.exceptA(() => a() + b()); //! 18063 B
await lib.retry(pb); //! 18064 B
lib.logged(a)(); //! 18063 A
lib.all(a, b); //! 18063 A | B
lib.options({ onDone: a }); //! 18063 A
lib.defer(a); //! 18063 A
lib.raise(new B()); //! 18063 B
lib.unwrap(lib.attempt(b)); //! 18063 B
lib.unwrap(lib.attempt(() => 1));
lib.wants(a); //! 18501
const handler: lib.Handler = () => { b(); }; //! 18501
declare const store: lib.Store<RangeError>;
store.get(); //! 18063 RangeError
store.put(); //! 18063 B
store(); //! 18063 A
store.load(); //! 18064 A

const client = new lib.Client(); //! 18063 A | B | Twin
client.area();
client.handler(); //! 18063 B
client.value; //! 18063 A | Twin
client.value = 1; //! 18063 B
[...client]; //! 18063 A | Twin
lib.Client.create(); //! 18063 A
new lib.Checked(""); //! 18063 Twin
class Shape extends lib.Base { area() { return b(); } } //! 18502
class Freer extends lib.Client { override get value() { return b(); } }

try { lib.unexported(); } catch (e) { e.secret satisfies number; }
try { lib.safe(); lib.proseArrow(); await lib.resolves(); a(); } catch (e) { if (e instanceof B) {} } //! 18505
function narrow(): void throws A { lib.declared(); } //! 18063 Twin
