// The text that a tree was parsed from.
import type { Root } from 'mdast';
import type { Host } from '../markdown/host.js';

export interface Origin {
  text: string;
  host: Host;
  /** The labels that count as links by name. */
  names: ReadonlySet<string>;
  /** Parses the text again, into a tree that no plugin has seen. */
  parse(): Root;
}

const ORIGIN = Symbol('origin');

/** Of a tree or a file. It is not enumerable, so whoever compares or prints a tree does not see it. */
export function setOrigin(owner: object, origin: Origin): void {
  Object.defineProperty(owner, ORIGIN, { value: origin, configurable: true });
}

/** A plugin may replace the tree with a copy, and `stringify` may be called without the file. */
export function originOf(tree: object, file: object | undefined): Origin | undefined {
  return (Reflect.get(tree, ORIGIN) ?? (file && Reflect.get(file, ORIGIN))) as Origin | undefined;
}
