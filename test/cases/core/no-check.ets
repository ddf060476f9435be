// @ts-nocheck
import { a } from "./prelude";

a();
const wrong: string = 1;
