import { didYouMean } from '../src/base/suggest.js';
import type { Lint } from '../src/lint/lint.js';
import { linkText } from '../src/markdown/links.js';

export const linkOldProduction: Lint = {
  id: 'link-old-production',
  summary: 'A link in the old production style, `[_Name_]`, to a production that does not exist',
  details:
    'Such links outlive a renamed production, since only their page is checked. The name must have two capitalized words, so that an emphasized term is let through.',
  level: 'warn',
  wrong: 'See [_OldPet_](a.md).\n\n```grammar,pets\n@root NewPet -> `cat`\n```\n',
  right: 'See [NewPet].\n\n```grammar,pets\n@root NewPet -> `cat`\n```\n',
  scope: 'book',
  check({ spec, reportIn }) {
    for (const page of spec.pages) {
      const { text } = page.chapter;
      for (const link of page.facts.links) {
        if (!('textEnd' in link) || !/[_*]/.test(text[link.start + 1] ?? '')) continue;
        const name = /^([_*])((?:[A-Z][a-z0-9]+){2,})\1$/.exec(linkText(text, link))?.[2];
        if (!name || spec.productions.has(name)) continue;
        const remedy =
          didYouMean(name, spec.productions.keys()) ||
          ' Link to the production that took its place, as `[Name]`.';
        reportIn(page, link, `There is no production \`${name}\`.${remedy}`);
      }
    }
  },
};
