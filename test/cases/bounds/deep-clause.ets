import { a } from "./prelude";

const wiring = { app: { data: { users: { go: () => { a(); } } } } };
export const seen: { app: { data: { users: { go(): void throws never } } } } = wiring; //! 18501
