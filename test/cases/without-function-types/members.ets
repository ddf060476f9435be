// The checker takes short cuts while no function type has a clause. They must not change what it finds.
import { A, a, b } from "./prelude";

class Store { get(): number throws A { return 1; } }
declare function use(store: Store): void;
use({ get: b }); //! 18501
use({ get() { return b(); } }); //! 18501
const loose = { get: b };
use(loose); //! 18501
new Store().get = b; //! 18501
class Sub extends Store { override get() { return b(); } } //! 18502

function calls(f: typeof a) { f(); }
calls(() => 1); //! 18063 A
const borrowed: typeof a = () => b(); //! 18501
declare function takes(g: typeof a): void;
takes(b); //! 18501
function indexed(get: Store["get"]) { get(); }
indexed(() => 1); //! 18063 A
