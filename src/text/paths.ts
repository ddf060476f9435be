import { dirname, relative, resolve, sep } from "node:path";

export const IS_WINDOWS: boolean = sep === "\\";

/** Every path that is stored or compared is absolute and has forward slashes, like TypeScript's. */
export function absolutePath(...segments: string[]): string {
  return canonicalPath(resolve(...segments));
}

export function relativePath(from: string, to: string): string {
  return canonicalPath(relative(from, to));
}

/** Shells and editors give a drive letter in either case. The file system gives it as a capital. */
export function canonicalPath(path: string, windows: boolean = IS_WINDOWS): string {
  return windows ? path.replaceAll("\\", "/").replace(/^[a-z](?=:)/, (drive) => drive.toUpperCase()) : path;
}

export function isInside(directory: string, path: string): boolean {
  return path.startsWith(directory.endsWith("/") ? directory : `${directory}/`);
}

export function isErrorScript(path: string): boolean {
  return path.endsWith(".ets") || path.endsWith(".etsx");
}

export function isDeclarationFile(path: string): boolean {
  return /\.d\.([cm]?ts|[^./]+\.ts)$/.test(path);
}

export function isTypeScript(path: string): boolean {
  return /\.([cm]?ts|tsx)$/.test(path) && !isDeclarationFile(path);
}

export function isScript(path: string): boolean {
  return /\.(etsx?|[cm]?[jt]s|[jt]sx)$/.test(path);
}

export function isInstalled(path: string): boolean {
  return path.includes("/node_modules/");
}

/** Whether a file belongs to a package or to its `@types`. The name may end in `*`. */
export function isOfPackage(path: string, name: string): boolean {
  const fits = (own: string | undefined): boolean =>
    own !== undefined && (name.endsWith("*") ? own.startsWith(name.slice(0, -1)) : own === name);
  return fits(installedNameOf(path)) || fits(packageNameOf(path));
}

function installedNameOf(path: string): string | undefined {
  const start = path.lastIndexOf("/node_modules/");
  return start < 0 ? undefined : /^\/node_modules\/((?:@[^/]+\/)?[^/]+)\//.exec(path.slice(start))?.[1];
}

/** `a.ets` to `a.ts`, and `a.etsx` to `a.tsx`. */
export function asTypeScript(path: string): string {
  return path.replace(/\.ets(x?)$/, ".ts$1");
}

/** `a.ts` to `a.ets`, and `a.tsx` to `a.etsx`. */
export function asErrorScript(path: string): string {
  return path.replace(/\.ts(x?)$/, ".ets$1");
}

/** Whether a file of this kind can be in a program. */
export function isProjectFile(path: string): boolean {
  return isScript(path) || path.endsWith(".json");
}

export function isDefaultLibrary(path: string): boolean {
  return /(?:\/@?typescript\/[^/]*(?:\/lib)?|^bundled:.*)\/lib\.(?:[\w.]+\.)?d\.ts$|\/@typescript\/lib-/.test(path);
}

/** Whether a default library came with our TypeScript, and is not a project's replacement for it. */
export function isOwnLibrary(path: string): boolean {
  return isDefaultLibrary(path) && !path.includes("/@typescript/lib-");
}

/** Whether a file declares the language, the web platform or Node. */
export function isPlatformFile(path: string): boolean {
  return (
    isDefaultLibrary(path) ||
    /\/node_modules\/(?:@types\/(?:node|web|(?:service|shared|web)worker)|undici-types)\//.test(path)
  );
}

/** For a path that is relative to the project, which may itself lie in a folder called `test`. */
export function isTestPath(path: string): boolean {
  return /(?:^|\/)(?:test|__tests__|__mocks__)\/|\.(?:test|spec)\.[^/]*$/.test(path);
}

/** The package that an installed file belongs to, or that it has the types of. */
export function packageNameOf(path: string): string | undefined {
  const name = installedNameOf(path);
  return name?.startsWith("@types/") ? name.slice("@types/".length).replace(/^(.+)__/, "@$1/") : name;
}

/** Whether `checkTs` applies to a file. */
export function isPlainTypeScript(path: string): boolean {
  return /\.(?:[cm]?ts|tsx)$/.test(path) && !isDeclarationFile(path) && !isInstalled(path);
}

/** A directory and all above it, the nearest first. */
export function ancestorsOf(directory: string): string[] {
  return dirname(directory) === directory ? [directory] : [directory, ...ancestorsOf(dirname(directory))];
}
