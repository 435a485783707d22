// Keeps an author's text as text in HTML, Markdown and scripts.

const MARKUP_OR_SMART_PUNCTUATION =
  /[&<>"'\r\n\\`*[\]~|{]|-(?=-)|\.(?=\.)|(?<![A-Za-z0-9])_|_(?![A-Za-z0-9])/g;
const NAMED: Readonly<Record<string, string>> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
};

function reference(character: string): string {
  return NAMED[character] ?? `&#${character.charCodeAt(0)};`;
}

/** Text for an HTML or SVG element or quoted attribute. It never spans lines. */
export function escapeHtml(text: string): string {
  return text.replace(/[&<>"'\r\n]/g, reference);
}

/** Text that stays the same in HTML and in a Markdown paragraph, smart punctuation or not. */
export function escapeVerbatim(text: string): string {
  return text.replace(MARKUP_OR_SMART_PUNCTUATION, reference);
}

/** As `escapeVerbatim`, but quotes, dashes and dots are left to smart punctuation. */
export function escapeProse(text: string): string {
  return text.replace(/[&<>\r\n\\`*_[\]~|{]/g, reference);
}

/** A JavaScript string literal that is also safe in a double-quoted attribute or a URL. */
export function scriptString(text: string): string {
  const hex = (character: string): string => character.charCodeAt(0).toString(16).padStart(4, '0');
  return `'${text.replace(/[^\w.-]/g, (character) => `\\u${hex(character)}`)}'`;
}
