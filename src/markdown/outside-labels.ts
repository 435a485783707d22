import type { Root } from 'mdast';
import { normalizeIdentifier } from 'micromark-util-normalize-identifier';
import type { Construct, Extension } from 'micromark-util-types';
import { eachNode } from './nodes.js';

/** The labels that a whole chapter defines, as micromark writes them; those of footnotes start with `^`. */
export type Labels = ReadonlySet<string>;

/** Right for nearly every chapter, and checked once it is parsed. */
export function guessLabels(text: string): Labels {
  return new Set(
    Array.from(text.matchAll(/^[ >]*\[([^\]\n]+)\]:/gm), ([, label = '']) =>
      normalizeIdentifier(label),
    ),
  );
}

export function labelsIn(tree: Root): Labels {
  const labels = new Set<string>();
  eachNode(tree, (node) => {
    if (node.type === 'definition') labels.add(normalizeIdentifier(node.identifier));
    else if (node.type === 'footnoteDefinition')
      labels.add(`^${normalizeIdentifier(node.identifier)}`);
  });
  return labels;
}

/** Makes a piece of a chapter see the definitions of the whole, from the first bracket on. */
export function outsideLabels(labels: () => Labels): Extension {
  const lookup = (prefix: string): string[] =>
    Object.assign([], {
      includes: (label: string) =>
        labels().has(prefix + label) && (prefix !== '' || !label.startsWith('^')),
    });
  const links = lookup('');
  const footnotes = lookup('^');
  const hook: Construct = {
    tokenize(_effects, _ok, nok) {
      this.parser.defined = links;
      this.parser.gfmFootnotes = footnotes;
      return nok;
    },
  };
  return { text: { ['['.charCodeAt(0)]: hook, ['!'.charCodeAt(0)]: hook } };
}
