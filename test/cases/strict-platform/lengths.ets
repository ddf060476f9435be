import { timingSafeEqual } from "node:crypto";

export const joined = (a: Buffer, b: Buffer): boolean throws never => a.length === b.length && timingSafeEqual(a, b);
export function early(a: Buffer, b: Buffer): boolean throws never {
  if (b.byteLength !== a.byteLength) return false;
  return timingSafeEqual(a, b);
}
export function wrongly(a: Buffer, b: Buffer, c: Buffer): void throws never {
  if (a.length !== b.length) timingSafeEqual(a, b); //! 18063 RangeError
  if (a.length === c.length) timingSafeEqual(a, b); //! 18063 RangeError
  if (a.length >= b.length) timingSafeEqual(a, b); //! 18063 RangeError
}

// Texts of one length can differ in their bytes.
export function ofTexts(a: string, b: string): boolean throws never {
  return a.length === b.length && timingSafeEqual(Buffer.from(a), Buffer.from(b)); //! 18063 RangeError
}
