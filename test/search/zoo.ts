import { grammarBlock } from '../support/books.js';

// A small book with every kind of name.

export const CHAPTERS = {
  'cages.md': `r[cage]
# Cages

r[cage.syntax]
${grammarBlock('@root Cage -> `cage` `<` Feed `>` Door')}
r[cage.intro]
A cage is *not* a [keeper](words.md#keeper). See [feed.portion.limit] and the [meal size][feed.portion].

- \`steel\`: a strong cage.

r[cage.door]
## Optional doors

${grammarBlock('Door -> `door` `?`?')}
Latch
: What holds a door shut.
`,
  'care/feeding.md': `r[feed]
# Feeding

r[feed.syntax]
${grammarBlock('Feed -> `give` PortionRange ( `unless` `asleep` )?')}
r[feed.portion]
## Portions

${grammarBlock('PortionRange -> `one` `..=` `two`')}
r[feed.portion.limit]
A *ration* is at most what fits a [cage](../cages.md#cages).

r[feed.portion.water]
Water is free.
`,
  'attributes.md': `# Attributes

- [\`nocturnal\`](#the-nocturnal-attribute) --- Sleeps by day.
- [\`diet\`][attr.diet] --- Says what it eats.

## The \`nocturnal\` attribute

Text.

r[attr.diet]
## Diets

### Plants

Text.
`,
  'symbols.md': `# Symbols

| Symbol | Name | Use |
|---|---|---|
| \`?\` | Question | [doors][cage.door], [feeding](care/feeding.md) |
| \`cage<…>\` | | [cage] |
`,
  'words.md': `# Words

## Aviary

A cage for birds.

## Head keeper

The first of them.

## Keeper

Someone who feeds the animals.

## Visitor

Someone who does not.
`,
};

export const REDIRECTS = `[output.html.redirect]
"/cages.html#trap-doors" = "cages.html#optional-doors"
"/cages.html#r-food.amount" = "care/feeding.html#r-feed.portion"
`;
