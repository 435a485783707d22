/** For what the reader's script adds. It takes its colours from mdBook's theme. */
export const READER_STYLE: string = [
  '.spec-names{margin:14px 0 0;padding:0;list-style:none}',
  '.spec-names a{display:flex;flex-wrap:wrap;gap:0 .7em;align-items:baseline;padding:5px 8px;',
  'border-radius:4px;color:var(--fg);text-decoration:none;overflow-wrap:anywhere}',
  '.spec-names a:is(:hover,:focus){background:#8882}',
  '.spec-names b{font-weight:600}',
  '.spec-names code{font-weight:700;font-variant-ligatures:none}',
  '.spec-kind{padding:0 .5em;border:1px solid #8888;border-radius:1em;font-size:.75em}',
  '.spec-where{font-size:.85em}',

  '.spec-names:empty{display:none}',

  '.spec-preview{position:absolute;inset:auto;box-sizing:border-box;width:max-content;',
  'max-width:min(560px,100vw - 16px);max-height:min(320px,45vh);margin:0;padding:10px 14px;overflow:auto;',
  'border:1px solid #888;border-radius:6px;background:var(--bg);color:var(--fg);',
  'box-shadow:0 3px 12px #0005;font-size:14px;overflow-wrap:anywhere}',
  '.spec-preview>*{margin:6px 0 0!important}',
  '.spec-preview>:first-child{margin:0!important;font-size:12px}',
  '.spec-preview .grammar-container{padding:0;border:0;background:none}',
  '.spec-preview .grammar-container>p{margin:0!important;padding:0}',

  '.spec-moved{margin:16px 0;padding:4px 16px;border:2px solid var(--warning-border);border-radius:6px;',
  'overflow-wrap:anywhere;scroll-margin-top:70px}',
  // In the dark themes, mdBook's colour for links has too little contrast.
  ':is(.spec-preview,.spec-moved) a{color:var(--fg)!important;text-decoration:underline #888!important}',
  '@media print{.spec-preview,.spec-moved{display:none!important}}',
].join('');
