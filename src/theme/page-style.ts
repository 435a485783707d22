import { DIAGRAM_CSS } from '../grammar/railroad/index.js';

export interface PageUses {
  diagrams: boolean;
  backReferences: boolean;
}

const GRAMMAR = [
  // Any theme outranks this. Without one, a terminal `(` would look like the notation's own.
  ':where(.grammar-literal){padding:0 .25em;border:1px solid #8888;border-radius:4px;font-family:var(--mono-font)}',
  '.railroad-production{margin:0 0 14px}',
  // A shadow on the edge says that there is more. Scrolled to its end, the diagram covers it.
  '@media screen{.railroad-production{background:linear-gradient(var(--bg) 0 0) 100% 0/14px 100% no-repeat local,',
  'linear-gradient(90deg,#8880,#8887) 100% 0/12px 100% no-repeat}}',
  '.grammar-toggle-railroad{margin-bottom:16px}',
  // The toggle cannot work without scripts, so the diagrams are simply there.
  'html:not(.js) .grammar-railroad{display:block}',
  'html:not(.js) .grammar-toggle-railroad{display:none}',
  '@media print{.grammar-toggle-railroad{display:none}}',
].join('');

// The print page holds one copy of this for each chapter, so every selector names a class that
// lets the browser reject it at once. An `:is()` of classes there costs many seconds.
const BACK_REFERENCES = [
  '.spec-back{font:12px/16px "Open Sans",sans-serif}',
  '.spec-back>summary{display:block;color:var(--fg);opacity:.85;white-space:nowrap;cursor:pointer}',
  '.spec-back>summary::-webkit-details-marker{display:none}',
  '.spec-back>summary:hover,.spec-back[open]>summary{opacity:1;text-decoration:underline}',
  '.spec-back>div{padding:6px 10px;border:1px solid #8888;border-radius:5px;background:var(--bg);',
  'color:var(--fg);font-size:13px;line-height:24px;text-align:start;overflow-wrap:anywhere}',
  '.spec-back a::before,.spec-users>summary::before{content:attr(aria-label)}',

  // It stands in the gap below the production's paragraph, or with room to spare on its last line.
  '.spec-users{margin-top:-16px}.spec-users+p{margin-top:0}',
  '.spec-users>summary{position:relative;width:max-content;margin-inline-start:auto;padding:4px 0}',
  '.spec-users>div{display:flex;flex-wrap:wrap;column-gap:1.2em;margin-bottom:16px}',
  '@media screen and (min-width:600px){.grammar-container>p{padding-inline-end:68px}',
  '.spec-users{margin:-40px 0 16px}}',

  '.rule{position:relative}',
  '.spec-referrers{display:inline-block;margin-inline-start:.6em}',
  '.spec-referrers>summary::before{content:"\\21a9\\fe0e" attr(data-count)}',
  '.spec-referrers>div{position:absolute;z-index:5;inset-inline-start:0;width:max-content;',
  'max-width:min(420px,75vw);max-height:50vh;overflow-y:auto;box-shadow:0 2px 8px #0004}',
  '.spec-referrers>div::before{content:"Referenced by";font-weight:600}',
  '.spec-referrers a{display:block}',
  // The Reference's theme makes each label a container of this name, and sets it flush right.

  '@container rule (min-width:0){.spec-referrers{float:right;margin:0 10px 0 0}}',
  // It also moves the label of a targeted heading aside, which on a phone is off the screen.
  '@container rule (max-width:52px){.rule:has(+:target,+.tests-popup+:target)>.spec-referrers{clear:both;position:relative;left:24px}}',
  '@media print{.spec-back{display:none}}',
].join('');

/** The style for what we add to a chapter, whatever the book's theme: one line, or nothing. */
export function pageStyle({ diagrams, backReferences }: PageUses): string {
  const css = (diagrams ? DIAGRAM_CSS + GRAMMAR : '') + (backReferences ? BACK_REFERENCES : '');
  return css && `<style data-spec-extra>${css}</style>`;
}
