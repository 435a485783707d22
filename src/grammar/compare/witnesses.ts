// Looks for sentences that one version of a production accepts and the other does not: one for
// each changed branch if it can, and otherwise by varying the names in those branches.
import { append, groupBy, lazy } from '../../base/collections.js';
import type { Expression } from '../ast.js';
import { changedParts } from '../changed-parts.js';
import { childrenOf, nodesOf } from '../walk.js';
import { conditionForms, differingForms } from './candidates.js';
import type { Form, Variation } from './forms.js';
import { rangesBelow } from './language.js';
import { refinements, type Side } from './side.js';
import type { IsShared } from './syntax-proof.js';
import { type Trial, trialOf, type Witness } from './trial.js';

const MAX_WITNESSES = 8;
const MAX_FOR_ONE_NAME = 3;
const MAX_VARIATIONS = 600;
const MAX_REFINEMENTS = 200;
const MAX_DEPTH = 4;

type IsChanged = (node: Expression) => boolean;

/** A form in which what lies between `from` and `to` came of `leaf`, and may be varied further. */
interface Opening {
  form: Form;
  from: number;
  to: number;
  leaf: Expression;
}

const isLeaf = (node: Expression): boolean => childrenOf(node).length === 0;

/** Below a witness all variations differ. Only one that is a change of its own says something new. */
function isOwnChange({ branch, parent }: Variation, isChanged: IsChanged): boolean {
  const leaves = parent ? nodesOf(parent.branch).filter(isLeaf) : [];
  return nodesOf(branch).some(isChanged) && !leaves.every(isChanged);
}

/** `suspects` are not the other version's as they are written, but their shortest sentences are. */
function tryBranches(
  variations: readonly Variation[],
  trial: Trial,
  isChanged: IsChanged,
): { found: Form[]; suspects: Form[] } {
  const [found, suspects]: [Form[], Form[]] = [[], []];
  const shown = new Set<Variation | undefined>();
  for (const variation of variations.slice(0, MAX_VARIATIONS)) {
    const { form, parent } = variation;
    if (shown.has(parent) && !isOwnChange(variation, isChanged)) shown.add(variation);
    else if (!trial.isCommon(form)) {
      (trial.differs(form) ? found : suspects).push(form);
      if (trial.differs(form)) shown.add(variation);
    }
  }
  return { found, suspects };
}

/** Whether `form` only adds to `shorter`, and so most likely differs for the same reason. */
function extendsForm(form: Form, shorter: Form): boolean {
  return form.reduce((at, leaf) => at + Number(leaf === shorter[at]), 0) === shorter.length;
}

function tryNames(
  suspects: readonly Form[],
  wanted: IsChanged,
  trial: Trial,
  refine: (leaf: Expression, depth: number) => Form[],
): Form[] {
  const found = new Map<Expression, Form[]>();
  let left = MAX_REFINEMENTS;
  let level = suspects.flatMap((form) =>
    form.flatMap((leaf, at): Opening[] =>
      wanted(leaf) ? [{ form, from: at, to: at + 1, leaf }] : [],
    ),
  );
  for (let depth = 0; depth < MAX_DEPTH; depth++) {
    const next: Opening[] = [];
    for (const { form, from, to, leaf } of level) {
      if (found.has(leaf) || left <= 0) continue;
      const steps = form
        .slice(from, to)
        .flatMap((part, index) =>
          refine(part, depth).map((inner) => ({ at: from + index, inner })),
        );
      for (const { at, inner } of steps) {
        const known = found.get(leaf) ?? [];
        const refined = form.toSpliced(at, 1, ...inner);
        if (known.length === MAX_FOR_ONE_NAME || left-- <= 0) break;
        if (known.some((each) => extendsForm(refined, each)) || trial.isCommon(refined)) continue;
        // A name that may be empty shows a repeat only if each of its uses is filled.
        const everywhere = form.flatMap((part) => (part === form[at] ? inner : part));
        const witness = [refined, everywhere].find(trial.differs);
        if (witness) append(found, leaf, witness);
        else next.push({ form: refined, from: at, to: at + inner.length, leaf });
      }
    }
    level = next;
  }
  return [...found.values()].flat();
}

/** `isShared` tells the names that mean the same in both, as far as this production's edit goes. */
export function findWitnesses(
  name: string,
  own: Side,
  other: Side,
  isShared: IsShared,
): { witnesses: Witness[]; tries: number } {
  const [ours, theirs] = [own.get(name), other.get(name)];
  if (!ours || !theirs) return { witnesses: [], tries: 0 };
  const changed = changedParts(theirs.body, ours.body);
  const isChanged: IsChanged = (node) =>
    changed.has(node) || (isLeaf(node) && ![...own.namesOf(node)].every(isShared));
  const ranges = lazy(() => rangesBelow(name, [own, other]));
  const trial = trialOf(name, own, other, isShared);
  const conditions = [other, own].flatMap((side) => conditionForms(name, side, changed));
  const refine = (leaf: Expression, depth: number): Form[] => [
    ...(depth === 0 ? conditions : []),
    ...refinements(own, leaf, ours.lexer),
  ];

  const { found, suspects } = tryBranches(own.variations(ours.body, ranges), trial, isChanged);
  found.push(...tryNames(suspects, isChanged, trial, refine));
  if (found.length === 0) {
    const forms = differingForms(name, own, other, ranges).filter((form) => !trial.isCommon(form));
    const first = forms.find(trial.differs);
    found.push(...(first ? [first] : tryNames([...forms, ...suspects], () => true, trial, refine)));
  }
  const distinct = [...groupBy(found, trial.keyOf).values()].flatMap((forms) => forms.slice(0, 1));
  return { witnesses: distinct.slice(0, MAX_WITNESSES).map(trial.witnessOf), tries: trial.tries() };
}
