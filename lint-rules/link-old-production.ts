import { guessing, writing } from '../src/base/diagnosis.js';
import { nearest } from '../src/base/suggest.js';
import type { Lint } from '../src/lint/lint.js';
import { linkText } from '../src/markdown/links.js';

const EMPHASIZED_NAME = /^([_*])((?:[A-Z][a-z0-9]+){2,})\1$/;

export const linkOldProduction: Lint = {
  id: 'link-old-production',
  summary: 'A link in the old production style, `[_Name_]`, to a production that does not exist',
  details:
    'Such a link can go unnoticed after its production is renamed, because the page that it leads to still exists. Only names with at least two capitalized words, such as `OldPet`, are reported, so that an ordinary emphasized term is allowed.',
  whenOff: 'Your book never had grammar in block quotes.',
  level: 'warn',
  wrong: 'See [_OldPet_](a.md).\n\n```grammar,pets\n@root NewPet -> `cat`\n```\n',
  right: 'See [NewPet].\n\n```grammar,pets\n@root NewPet -> `cat`\n```\n',
  scope: 'book',
  check({ spec, reportIn }) {
    for (const page of spec.focus) {
      const { text } = page.chapter;
      for (const link of page.facts.links) {
        if (!('textEnd' in link) || !/[_*]/.test(text[link.start + 1] ?? '')) continue;
        const name = EMPHASIZED_NAME.exec(linkText(text, link))?.[2];
        if (!name || spec.productions.has(name)) continue;
        reportIn(
          page,
          link,
          guessing(
            `There is no production \`${name}\`.`,
            nearest(name, spec.productions.keys()),
            (meant) => writing(`[${meant}]`, link),
            'Link to the production that took its place, as `[Name]`.',
          ),
        );
      }
    }
  },
};
