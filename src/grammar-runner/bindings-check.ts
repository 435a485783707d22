// Holds bindings against the book. What is misspelt would otherwise change nothing, and say nothing.
import { didYouMean } from '../base/suggest.js';
import { type Definition, writtenAlternatives } from '../engine/resolve.js';
import { nodesOf } from '../grammar/walk.js';
import type { BookBindings } from './bindings.js';
import { errorAt, Values } from './bindings-values.js';

export function checkBindings(
  { file, mentions, common, ownVariants }: BookBindings,
  definitions: readonly Definition[],
): void {
  const written = new Map(definitions.map(({ production: { name, body } }) => [name, body]));
  const bodies = new Map([...(common.supply ?? []), ...written]);
  for (const [name, key] of mentions) {
    if (bodies.has(name)) continue;
    const remedy =
      didYouMean(name, written.keys()) ||
      ' Write the name that the book uses, or remove it. To define it here, add it under [supply].';
    throw errorAt(file, key, `The book has no production \`${name}\`.${remedy}`);
  }
  const parts = [...bodies.values()].flatMap(nodesOf);
  const labels = new Set(
    parts.flatMap((part) => (part.kind === 'annotated' ? (part.footnote?.label ?? []) : [])),
  );
  // A production with a syntax error hides its alternatives and footnotes.
  if ([...written.values()].some(({ kind }) => kind === 'invalid')) return;
  for (const [variant, own] of Object.entries(ownVariants)) {
    const key = ['variants', variant, 'remove'];
    for (const [name, gone] of new Values(file).byProduction(own.remove, ...key)) {
      const body = bodies.get(name);
      const present = new Set(body && writtenAlternatives(body));
      const absent = writtenAlternatives(gone).find((each) => !present.has(each));
      if (absent === undefined) continue;
      const message = `\`${name}\` has no alternative ${absent}. Write it as the production does.`;
      throw errorAt(file, [...key, name], message);
    }
    for (const list of ['without-footnotes', 'with-footnotes'] as const) {
      const absent = own[list]?.find((label) => !labels.has(label));
      if (absent === undefined) continue;
      const remedy = didYouMean(absent, labels) || ' Remove it.';
      const message = `No production has the footnote \`${absent}\`.${remedy}`;
      throw errorAt(file, ['variants', variant, list], message);
    }
  }
}
