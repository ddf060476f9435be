import { setTimeout as sleep } from "node:timers/promises";

declare const signal: AbortSignal;
declare const init: RequestInit;
declare const request: Request;
declare const address: any;
const plain = { method: "POST" };

await fetch("/", plain); //! 18064 TypeError
await fetch(address, { ...plain, signal: undefined }); //! 18064 TypeError
await fetch(new Request("https://example.test/", plain)); //! 18063 TypeError ;; 18064 TypeError
await fetch("/", { ...init, method: "POST" }); //! 18064 DOMException | TypeError
await fetch("/", address); //! 18064 DOMException | TypeError
await fetch(request); //! 18064 DOMException | TypeError
await sleep(1);
await sleep(1, 0, { signal }); //! 18064 ErrnoException

// @ts-expect-exception
const [calm, abortable] = [await fetch("/"), await fetch("/", { signal })];
await calm.json(); //! 18064 SyntaxError | TypeError
await abortable.clone().json(); //! 18064 DOMException | SyntaxError | TypeError
