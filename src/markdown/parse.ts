// A chapter's text to its tree.
import type { Root } from 'mdast';
import type { Span } from '../base/span.js';
import { DEFAULT_HOST, type Host } from './host.js';
import { readAgain, type Reading, readWhole } from './incremental/reparse.js';
import { PastLimit } from './limits.js';

export type Refusal = Span & { message: string };

/** Text that is past a limit counts as empty, and comes with the reason. */
export interface Parsed {
  tree: Root;
  refusal?: Refusal;
}

function orRefusal(read: () => Reading): Parsed {
  try {
    return { tree: read().tree };
  } catch (error) {
    if (!(error instanceof PastLimit)) throw error;
    const refusal = { ...error.span, message: error.message };
    return { tree: { type: 'root', children: [] }, refusal };
  }
}

/** Parses a text as `host` does, as if the labels in `named` were defined in it. */
export function parseOrRefuse(
  text: string,
  host: Host = DEFAULT_HOST,
  named: ReadonlySet<string> = new Set(),
): Parsed {
  return orRefusal(() => readWhole(text, host, named));
}

/** As `parseOrRefuse`, but parses only what differs from the last text of that file. */
export type FileParser = (
  file: string,
  text: string,
  host: Host,
  named: readonly string[],
) => Parsed;

export function createFileParser(): FileParser {
  const lastReadings = new Map<string, { settings: string; reading: Reading }>();
  return (file, text, host, named) =>
    orRefusal(() => {
      // A page may be parsed twice for each text: without named labels, and then with them.
      const slot = `${named.length > 0} ${file}`;
      const settings = JSON.stringify([host, named]);
      const last = lastReadings.get(slot);
      const reading =
        last?.settings === settings
          ? readAgain(last.reading, text, host, new Set(named))
          : readWhole(text, host, new Set(named));
      lastReadings.set(slot, { settings, reading });
      return reading;
    });
}
