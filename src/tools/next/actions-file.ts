/* The file that Turbopack finds for server actions. The loader replaces its text: see `actions.ts`. */

export const isReplaced = false;
