import { copy, rethrow, type Cache, type Log, type Service, type Users } from "library";
class Sql implements Users { async find(): Promise<number> { throw Math.random() ? new URIError() : new RangeError(); } }
class Redis implements Cache { get(): number { throw new EvalError(); } }
class Quiet implements Log { write() {} }
declare const service: Service, cache: Cache, log: Log;
await service.show(); //! 18064 RangeError | URIError
await service.quiet(); //! 18064 URIError
service.cached(); //! 18063 Conflict | EvalError
cache.get(); //! 18063 Conflict | EvalError
export async function known(): Promise<number> rejects RangeError | URIError { return service.show(); }
export function unimplemented(): void throws never { service.extend(); } //! 18508
export function hidden(): void throws never { log.write(); } //! 18508
await new Sql().find().catch(rethrow); //! 18064 URIError
try { copy({ id: 1 }); } catch (e) { e satisfies DOMException; }
copy({ id: 1 });
