/*
 * Watches the places that a check looked at. It watches each directory on the way to them, and never a file, so it
 * also sees what is created, replaced, or moved along with a directory above it.
 */

import { readdirSync, readlinkSync, watch, type FSWatcher } from "node:fs";
import { basename, dirname } from "node:path";
import { attempt, realPath } from "../text/files.ts";
import type { Lookup } from "../text/lookups.ts";
import { absolutePath } from "../text/paths.ts";

/** Editors save in several steps, and tools change many files at once. */
const QUIET_MILLISECONDS = 40;
/** A file that is written all the time must not hold back the others. */
const MAX_WAIT_MILLISECONDS = 1000;
/** For a directory that the system refuses to watch. */
const POLL_MILLISECONDS = 1000;

interface Place {
  readonly path: string;
  readonly children: Map<string, Place>;
  /** The symbolic links that lead here. */
  readonly links: Set<Place>;
  /** Whether a new entry of any name matters. */
  isListed: boolean;
  watcher?: FSWatcher;
  /** Of a directory that has been opened: its entries that are symbolic links. */
  linkNames?: ReadonlySet<string>;
}

/** Reports, in batches, the paths at or under which something may have changed. `changesIn` tells whether it has. */
export class Watcher {
  readonly #places = new Map<string, Place>();
  readonly #touched = new Set<string>();
  /** Places that may be another directory or link than the one that is being watched. */
  readonly #replaced = new Set<Place>();
  readonly #polled = new Set<Place>();
  #timer: NodeJS.Timeout | undefined;
  #poller: NodeJS.Timeout | undefined;
  #waitingSince = 0;
  #isClosed = false;

  constructor(readonly onChange: (paths: string[]) => void) {}

  /** A place may have changed since it was looked at, so each that is new is reported once. */
  add(lookups: Iterable<Lookup>): void {
    for (const { probe, path } of this.#isClosed ? [] : lookups) {
      const known = this.#places.get(path);
      if (known && (known.isListed || probe !== "entries")) continue;
      const place = this.#placeAt(path);
      if (probe === "entries") {
        place.isListed = true;
        this.#open(place);
      }
      this.#report(path);
    }
  }

  close(): void {
    this.#isClosed = true;
    clearTimeout(this.#timer);
    clearInterval(this.#poller);
    for (const { watcher } of this.#places.values()) watcher?.close();
  }

  #placeAt(path: string): Place {
    const known = this.#places.get(path);
    if (known) return known;
    const place: Place = { path, children: new Map(), links: new Set(), isListed: false };
    this.#places.set(path, place);
    if (dirname(path) === path) return place;
    const parent = this.#placeAt(dirname(path));
    parent.children.set(basename(path), place);
    this.#open(parent);
    if (parent.linkNames!.has(basename(path))) this.#followLink(place);
    return place;
  }

  #open(place: Place): void {
    if (place.linkNames) return;
    place.linkNames = new Set();
    this.#polled.delete(place);
    try {
      place.watcher = watch(place.path, (event, name) => this.#onEvent(place, event, name));
      place.watcher.on("error", () => this.#notice(place, true));
    } catch (error) {
      // Its parent will tell when it comes.
      if (["ENOENT", "ENOTDIR", "ELOOP"].includes((error as NodeJS.ErrnoException).code ?? "")) return;
      if (["ENOSPC", "EMFILE"].includes((error as NodeJS.ErrnoException).code ?? "")) this.#poll(place);
    }
    const entries = attempt(() => readdirSync(place.path, { withFileTypes: true })) ?? [];
    place.linkNames = new Set(entries.flatMap((entry) => (entry.isSymbolicLink() ? entry.name : [])));
  }

  #followLink(link: Place): void {
    const target = attempt(() => readlinkSync(link.path));
    if (target) this.#placeAt(absolutePath(realPath(dirname(link.path)), target)).links.add(link);
  }

  #poll(place: Place): void {
    this.#polled.add(place);
    this.#poller ??= setInterval(() => this.#polled.forEach((each) => this.#notice(each, true)), POLL_MILLISECONDS);
  }

  #onEvent(directory: Place, event: string, name: string | null): void {
    const place = name === null ? directory : directory.children.get(name);
    if (place) this.#notice(place, event === "rename");
    else if (directory.isListed && event === "rename") this.#report(absolutePath(directory.path, name!));
  }

  #notice(place: Place, isReplaced: boolean): void {
    if (this.#replaced.has(place)) return this.#report(place.path);
    if (isReplaced) this.#replaced.add(place);
    this.#report(place.path);
    for (const { links } of isReplaced ? subtreeOf(place) : [place]) for (const link of links) this.#notice(link, true);
  }

  #report(path: string): void {
    if (this.#touched.size === 0) this.#waitingSince = Date.now();
    this.#touched.add(path);
    this.#timer ??= setTimeout(() => this.#flush(), QUIET_MILLISECONDS);
    if (Date.now() - this.#waitingSince < MAX_WAIT_MILLISECONDS) this.#timer.refresh();
  }

  /** The new directories are watched before anything reads them, so that no change falls between the two. */
  #flush(): void {
    const replaced = new Set([...this.#replaced].flatMap(subtreeOf));
    for (const place of replaced) {
      if (!place.linkNames) continue;
      place.watcher?.close();
      place.linkNames = undefined;
    }
    for (const place of replaced) if (place.isListed || place.children.size > 0) this.#open(place);
    for (const place of replaced) {
      const mayBeLink = this.#places.get(dirname(place.path))!.linkNames?.has(basename(place.path));
      if (mayBeLink || this.#replaced.has(place)) this.#followLink(place);
    }
    const paths = [...this.#touched];
    this.#replaced.clear();
    this.#touched.clear();
    this.#timer = undefined;
    this.onChange(paths);
  }
}

function subtreeOf(place: Place): Place[] {
  return [place, ...[...place.children.values()].flatMap(subtreeOf)];
}
