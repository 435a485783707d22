// A lookahead at the end of a production shows only in what follows it, so it is tried in its users.
import type { Form } from './forms.js';
import { nodesOf } from './language.js';
import type { Token } from './recognize.js';
import { type Side, sideOf } from './side.js';

const MAX_FORMS = 6;
const MAX_TRIES = 60;

/** The grammar of `own` with one production as `other` has it, so that no other edit can be the cause. */
function withOnly(name: string, own: Side, other: Side): Side {
  const sourceOf = (used: string): Side => (used === name || !own.get(used) ? other : own);
  const hints = { ...own.hints, accepts: undefined };
  const uses: Side['uses'] = (used) => sourceOf(used).uses(used);
  return sideOf({ ...own, hints, uses, get: (used) => sourceOf(used).get(used) }, other);
}

/** Sentences of the productions that use `name`, which `own` accepts and would not with the other version of it. */
export function* sentencesAround(
  name: string,
  before: Side,
  after: Side,
): Generator<{ user: string; tokens: Token[]; own: Side }> {
  const [old, now] = [before.get(name)?.body, after.get(name)?.body];
  if (!old || !now) return;
  if ([old, now].every((body) => nodesOf(body, ({ kind }) => kind === 'lookahead').length === 0))
    return;
  for (const [own, other, body] of [
    [after, before, now],
    [before, after, old],
  ] as const) {
    const mixed = withOnly(name, own, other);
    const inner = own.variations(body).slice(0, MAX_FORMS);
    const placed = (form: Form): Form[] =>
      form.flatMap((leaf, at) =>
        leaf.kind === 'nonterminal' && leaf.name === name && at < form.length - 1
          ? inner.map((each) => form.toSpliced(at, 1, ...each.form))
          : [],
      );
    const candidates = own.names.flatMap((user) => {
      const found = own.uses(user).has(name) ? own.get(user) : undefined;
      const forms = found && !found.lexer ? own.variations(found.body) : [];
      return forms.flatMap(({ form }) => placed(form)).map((form) => ({ user, form }));
    });
    for (const { user, form } of candidates.slice(0, MAX_TRIES)) {
      const tokens = own.tokensOf(form, false);
      if (tokens && mixed.accepts(user, tokens) === false && own.accepts(user, tokens) === true)
        yield { user, tokens, own };
    }
  }
}
