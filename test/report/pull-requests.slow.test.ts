import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { commitAll, copyOf, git, hasCorpus, SHARED } from '../support/tools.js';
import { report } from './support.js';

describe.runIf(hasCorpus('corpus/cases'))('real pull requests', () => {
  function reportOn(name: string) {
    const source = path.join(SHARED, 'corpus/cases', name);
    const cwd = copyOf(path.join(source, 'base'));
    commitAll(cwd);
    git(cwd, 'apply', path.join(source, 'change.patch'));
    commitAll(cwd);
    return report(cwd, '--base', 'HEAD~', '--head', 'HEAD');
  }

  test('pr2113-unwrap changes nothing', () => {
    expect(reportOn('pr2113-unwrap')).toMatchObject({
      rules: [],
      productions: [],
      texts: [],
      lostAnchors: [],
    });
  });

  test('pr2257-bounds', () => {
    const { rules, productions, lostAnchors } = reportOn('pr2257-bounds');
    const all = [...rules, ...productions];
    const named = (wanted: string) => all.find(({ id }) => id === wanted);
    expect(named('ImplTraitType')).toMatchObject({ nowAccepts: [['`impl`']], noLongerAccepts: [] });
    expect(named('TraitObjectType')).toMatchObject({ nowAccepts: [['`dyn`']] });
    expect(named('LifetimeParam')).toMatchObject({
      equivalent: true,
      nowAccepts: [],
      examples: [],
    });
    expect(named('TypeAlias')).toMatchObject({
      examples: [{ text: 'type x:;', start: 'Crate', before: false, after: true }],
    });
    expect(named('type.impl-trait.bounds')).toMatchObject({ change: 'added' });
    expect(named('type.trait-object.name')).toMatchObject({ change: 'removed' });
    expect(named('type.trait-object.bounds')).toMatchObject({
      change: 'renamed',
      oldId: 'type.trait-object.constraint',
    });
    for (const id of ['name', 'constraint']) {
      expect(lostAnchors.map(({ url }) => url)).toContain(
        `types/trait-object.html#r-type.trait-object.${id}`,
      );
    }
  });

  test.each(['pr1974-frontmatter', 'pr1545-abi'])(
    '%s adds the rules that its patch does',
    (name) => {
      const patch = fs.readFileSync(
        path.join(SHARED, 'corpus/cases', name, 'change.patch'),
        'utf8',
      );
      const removed = new Set(patch.match(/(?<=^-r\[).*(?=\]$)/gm));
      const added = patch.match(/(?<=^\+r\[).*(?=\]$)/gm)!.filter((id) => !removed.has(id));
      const fresh = reportOn(name).rules.filter(
        ({ change }) => change === 'added' || change === 'renamed',
      );
      expect(fresh.map(({ id }) => id).sort()).toEqual(added.sort());
    },
  );
});
