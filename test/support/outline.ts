// Reduces a page's HTML to what Markdown decides: its elements, words, code and link targets.
import { decodeString } from 'micromark-util-decode-string';

/** One that is not closed ends with its Markdown container, or at the next paragraph. */
const COMMENT =
  /<!--(?:-?>|[^]*?(?:-->|(?=<\/(?:li|blockquote|dd)>|<p>|<hr>\n<ol class="footnote)|$))|<[?!][^>]*>/g;
const TAG = /<(\/?)([a-z][^\s/>]*)((?:=\s*"[^"]*"|=\s*'[^']*'|[^>])*)>/gi;
const ATTRIBUTE = /([^\s=/]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|(\S+)))?/g;
const CODE_BLOCK =
  /<pre(?: class="playground")?><code(?: class="language-([^\s",]*)[^"]*")?>([^]*?)<\/code><\/pre>/g;
const NOT_SHOWN = /<style(?!\s*\/>)[^]*?(?:<\/style>|$)|<script[^]*?<\/script>/g;
const BLOCKS = /^(?:p|h[1-6]|blockquote|[uod]l|li|d[td]|table|t[rhd]|hr|br)$/;
const SPANS = /^(?:a|em|strong|del|code|img)$/;

/** What mdBook and our transforms put around the things that an author wrote. */
const FURNITURE: [RegExp, string][] = [
  [
    /<div class="grammar-container">[^]*?<div class="grammar-railroad[^]*?<\/svg>\s*<\/div>\s*<\/div>/g,
    '<pre><code class="language-grammar"></code></pre>',
  ],
  [NOT_SHOWN, ''],
  [/<div class="rule" id="r-([^"]*)">[^]*?<\/div>/g, ' r[$1] '],
  [/<!--\?(r\[[^\]]*\])\?-->/g, ' $1 '],
  [/(?:<|&lt;)\?(r\[[^\]]*\])\?(?:>|&gt;)/g, '$1'],
  [/<p class="(?:alert|blockquote-tag)-title">[^]*?<\/p>/g, '<p>BOX</p>'],
  [/<input class="checkbox-img"[^>]*>|<span class="img-wrapper"><img(?:[^>"]|"[^"]*")*>/g, ''],
  [/ <a href="#fr-[^"]*">↩\d*<\/a>/g, ''],
  [/<a class="header" href="[^"]*">([^]*?)<\/a>(?=\s*<\/(?:h\d|dt)>)/g, '$1'],
];

const decode = (html: string) => html.replace(/&#?\w+;/g, decodeString);

function attribute(attributes: string, name: string) {
  const found = [...attributes.matchAll(ATTRIBUTE)].find(([, key]) => key!.toLowerCase() === name);
  return found && decode(found[2] ?? found[3] ?? found[4] ?? '');
}

/** Smart punctuation is undone as far as it can be. */
const words = (text: string) =>
  text
    .replace(/[‘’]/g, "'")
    .replace(/[“”]/g, '"')
    .replace(/…/g, '...')
    .replace(/[-–—]+/g, '-')
    .replace(/\s+/g, ' ');

function tag(slash: string, name: string, attributes: string) {
  const url = attribute(attributes, 'href') ?? attribute(attributes, 'src');
  const details = [
    url
      ?.replace(/(?:%[\da-f]{2})+/gi, (bytes) =>
        Buffer.from(bytes.replaceAll('%', ''), 'hex').toString(),
      )
      .replace(/\.md\b/, '.html'),
    ...['title', 'alt', 'start', 'style'].map((key) => {
      const value = attribute(attributes, key);
      return value === undefined || (key === 'title' && value === '')
        ? ''
        : `${key}=${words(value).replaceAll('.md', '.html')}`;
    }),
  ];
  return `‹${[slash + name, ...details].filter(Boolean).join(' ')}›`;
}

/** A line for each block. */
export function outline(page: string): string {
  const html = FURNITURE.reduce((text, [pattern, to]) => text.replace(pattern, to), page)
    .replace(CODE_BLOCK, (_, language = '', code: string) => {
      const shown =
        language === 'grammar'
          ? ''
          : decode(code)
              .replace(/\r?\n$/, '')
              .replaceAll('\r', '');
      return `<hr>CODE ${language} ${encodeURIComponent(shown)}<hr>`;
    })
    .replace(COMMENT, '');
  let result = '';
  let done = 0;
  for (const { 0: whole, 1: slash, 2: typed, 3: attributes, index } of html.matchAll(TAG)) {
    const name = typed!.toLowerCase();
    result += decode(html.slice(done, index)).replaceAll('\n', ' ');
    if (BLOCKS.test(name)) result += `\n${tag(slash!, name, attributes!)}\n`;
    else if (SPANS.test(name)) result += tag(slash!, name, attributes!);
    else if (/^(?:div|details|pre)$/.test(name)) result += ' ';
    done = index + whole.length;
  }
  return (result + decode(html.slice(done)).replaceAll('\n', ' '))
    .split('\n')
    .map((line) =>
      words(line)
        .trim()
        .replace(/ (?=(?:‹\/a›)+$)/, '')
        .replaceAll('‹/a› ‹a #footnote', '‹/a›‹a #footnote'),
    )
    .filter(Boolean)
    .join('\n');
}

export function idsIn(page: string): string[] {
  const tags = page.replace(NOT_SHOWN, '').replace(COMMENT, '').matchAll(TAG);
  const ids = Array.from(tags, ([, slash, name, attributes]) =>
    slash
      ? []
      : [attribute(attributes!, 'id'), name === 'a' ? attribute(attributes!, 'name') : undefined],
  );
  return [...new Set(ids.flat().filter((id) => id !== undefined))].sort();
}
