// Reads a suffix such as "except `a`, `b` or [C]", which needs no binding.

const CODE_SPAN = /`(?<code>[^`]+)`/;
const LINK = /\[(?<text>[^\]]+)\](?:\[(?<label>[^\]]*)\]|\((?<destination>[^)]+)\))?/;
const JOINT = /(?:,? (?:or|and) |, )(?=.)|$/;
const LISTED = new RegExp(
  `(?:an? |the )?(?:${CODE_SPAN.source}|${LINK.source})(?:${JOINT.source})`,
  'gy',
);

/** A code span, or a link with the name that it has if it leads to a production. */
type Excepted = { code: string } | { label: string; name: string };

/** "except", then code spans and links, joined by "or", "and" or commas. Any other suffix gives nothing. */
export function exceptedBy(suffix: string): Excepted[] | undefined {
  const list = /^except (.+)$/.exec(suffix)?.[1] ?? '';
  const matches = [...list.matchAll(LISTED)];
  if (list === '' || matches.map(([all]) => all).join('') !== list) return undefined;
  return matches.map(({ groups: { code, text = '', label: reference, destination } = {} }) => {
    const label = destination ?? (reference || text.replaceAll('`', ''));
    return code ? { code } : { label, name: label.replace(/^grammar-/, '') };
  });
}
