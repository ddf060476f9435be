import { EventEmitter } from "node:events";
import { A, B, C, a, b, pa, pb, flag } from "./prelude";

// Generic repositories, and a base class with siblings.
class User { name = ""; }
class Order { total = 0; }
interface Repository<T> { save(item: T): Promise<number> }
abstract class Sql<T> implements Repository<T> {
  async save(item: T) { return this.insert(item); }
  protected abstract insert(item: T): Promise<number>;
}
class Users extends Sql<User> { protected insert() { return pa(); } }
class Orders implements Repository<Order> { save() { return pb(); } }
class Audits extends Sql<string> { protected async insert(): Promise<number> { throw new C(); } }
declare const orders: Repository<Order>;
await orders.save(new Order()); //! 18064 B
declare const users: Users;
await users.save(new User()); //! 18064 A
await new Audits().save(""); //! 18064 C

// A decorator wraps its own interface, and a parameter stands for all of it only where nothing is passed.
interface Source { read(): number }
class File implements Source { read() { return a(); } }
class Constant implements Source { read() { return 1; } }
class Logged implements Source {
  constructor(private inner: Source) {}
  read() { if (flag) throw new B(); return this.inner.read(); }
}
const use = (source: Source) => source.read();
use(new Constant());
use(new File()); //! 18063 A
use(new Logged(new File())); //! 18063 A | B
export function promised(source: Source): number throws A {
  return source.read(); //! 18063 B
}
export function typed(source: Source) {
  try { source.read(); } catch (e) { e.kind satisfies "A" | "B"; }
}
const constant: Source = new Constant();
constant.read();
const literal: Source = { read: () => 2 };
literal.read();
class Holder { private source: Source = new Constant(); run() { return this.source.read(); } }
new Holder().run();

// Objects of dependencies, factories, and values that reach a type only inside another.
interface Clock { now: () => number }
interface Deps { clock: Clock; notify(text: string): void }
const createClock = () => ({ now: a });
const wired = { clock: createClock(), notify() { b(); } };
export const deps: Deps = wired;
export function tick({ clock, notify }: Deps): void throws never {
  clock.now(); //! 18063 A
  notify(""); //! 18063 B
}
interface Queue { push(): void }
class Redis { push() { a(); } }
const connectAll = async () => [new Redis()];
export const queues: () => Promise<Queue[]> = connectAll;
declare const queue: Pick<Queue, "push">;
queue.push(); //! 18063 A

// Getters.
interface Sized { readonly size: number }
class Lazy implements Sized { get size() { return b(); } }
declare const sized: Sized;
sized.size; //! 18063 B

// Tables of handlers.
type Handler = () => unknown;
class Router {
  private routes = new Map<string, Handler>();
  add(path: string, handler: Handler) { this.routes.set(path, handler); }
  handle(path: string) { return this.routes.get(path)?.(); }
}
const router = new Router();
router.add("/", a);
router.add("/b", () => b());
router.handle("/"); //! 18063 A | B
const own: Handler[] = [() => 1];
for (const handler of own) handler();
class Button { onClick?: () => void; click() { this.onClick?.(); } }
const button = new Button();
button.onClick = () => { throw new C(); };
button.click(); //! 18063 C

// Emitters.
const events = new EventEmitter();
events.on("saved", a).on("closed", b);
events.emit("saved"); //! 18063 A
events.emit("other");
new EventEmitter().on("x", () => {});
const second = new EventEmitter();
second.emit("saved");
second.emit("error", new C()); //! 18063 C
class Uploads extends EventEmitter { finish() { this.emit("done"); } }
new Uploads().on("done", b);
new Uploads().finish(); //! 18063 B
