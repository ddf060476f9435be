import { A, a, b, pa } from "./prelude";

// @ts-expect-exception

// a remark
a();
/* @ts-expect-exception */
pa();
// @ts-expect-exception: with a reason
a() + b();
// @ts-expect-exception
const wrong: string = a(); //! 2322
// @ts-expect-exception
function narrow(): void throws never { throw new A(); } //! 18068
// @ts-ignore
function ignored(): void throws never { throw new A(); }
// @ts-expect-error
a();
// @ts-expect-error //! 2578
1 + 1;
const text = `
// @ts-expect-exception
${a()}`; //! 18063 A
// @ts-expect-exception
console.log(
  a(), //! 18063 A
);
