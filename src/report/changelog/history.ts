// Finds the pull requests that changed each rule and production, from the text of their patches.
import { append } from '../../base/collections.js';
import { anchorOf } from '../../spec/names.js';

/** As GitHub words a merge and a squashed merge, and as bors words its own. */
const NUMBER = /^(?:Merge pull request|Auto merge of) #(\d+)|\(#(\d+)\)$/;
const MARKER = /^r\[([^\]]+)\]\s*$/;
const PRODUCTION = /^(?:@root )?([\p{L}\p{N}_]+) ->/u;
const DEFINITION = /^\[[^^\]][^\]]*\]:/;
const LINK_TARGET = /\](?:\([^)]*\)|\[[^\]]*\])/g;
const CODE_SPAN = /(`[^`]+`)/;
const NO_LETTER = /[^\p{L}\p{N}]+/gu;
const KEPT_MARKER = /^(?= r\[[^\]\n]+\]\s*$)/m;
const EDITED_LINE = /^[+-]/m;
const FILE_HEADER = /^diff --git [^]*?^@@ .*$/m;

/** Adds the lines of one version of a file under the anchor of the rule or production that each is in. */
function collect(lines: readonly string[], texts: Map<string, string[]>): void {
  let rule: string | undefined;
  let production: string | undefined;
  for (const line of lines) {
    const [id, name] = [MARKER.exec(line)?.[1], PRODUCTION.exec(line)?.[1]];
    if (id !== undefined) rule = anchorOf({ kind: 'rule', id });
    if (name !== undefined) production = anchorOf({ kind: 'production', id: name });
    else if (!/^\s+\S/.test(line)) production = undefined;
    if (production !== undefined) append(texts, production, line);
    if (rule !== undefined && !DEFINITION.test(line)) append(texts, rule, line);
  }
}

/** The same however it is wrapped, linked and, for prose, punctuated. */
function essenceOf(anchor: string, lines: readonly string[] = []): string {
  const text = lines.join('').replace(LINK_TARGET, '').replace(/\s+/g, '');
  if (anchor.startsWith(anchorOf({ kind: 'production', id: '' }))) return text;
  const parts = text.split(CODE_SPAN);
  return parts
    .map((part, at) => (at % 2 === 1 ? part : part.replace(NO_LETTER, '').toLowerCase()))
    .join('');
}

/** By anchor, oldest first. `log` is what `Repository.patches` gives. */
export function pullRequestsIn(log: string): Map<string, number[]> {
  const found = new Map<string, number[]>();
  for (const commit of log.split('\0')) {
    const [subject = ''] = commit.split('\n', 1);
    const [, merged, squashed = merged] = NUMBER.exec(subject) ?? [];
    if (squashed === undefined) continue;
    const [old, now] = [new Map<string, string[]>(), new Map<string, string[]>()];
    for (const patch of commit.split(FILE_HEADER).slice(1)) {
      const edited = patch.split(KEPT_MARKER).filter((part) => EDITED_LINE.test(part));
      const lines = edited.join('').split('\n');
      const side = (sign: string): string[] =>
        lines
          .filter((line) => !line.startsWith(sign) && !line.startsWith('\\'))
          .map((line) => line.slice(1));
      collect(side('+'), old);
      collect(side('-'), now);
    }
    for (const anchor of new Set([...old.keys(), ...now.keys()])) {
      const [before, after] = [old.get(anchor), now.get(anchor)];
      if (
        before?.join() !== after?.join() &&
        essenceOf(anchor, before) !== essenceOf(anchor, after)
      )
        append(found, anchor, Number(squashed));
    }
  }
  return found;
}
