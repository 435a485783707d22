// What a preview shows of its target, copied from the built page.
import { element } from './dom.js';

const HEADING = 'h1,h2,h3,h4,h5,h6';
/** No further block is added to an excerpt of this many characters. */
const ENOUGH = 300;
const LEFT_OUT =
  'script,style,details,button,.rule,.tests-popup,.grammar-railroad,.buttons,.boring';

/** The blocks of a rule, a section or a definition, as far as a preview goes. */
function blocksFrom(first: Element | null): Element[] {
  const blocks: Element[] = [];
  let length = 0;
  for (let block = first; block && length < ENOUGH; block = block.nextElementSibling) {
    // After a heading, the first rule is what introduces the section.
    if (blocks.length > 0 && block.matches(length > 0 ? `${HEADING},dt,.rule` : `${HEADING},dt`))
      break;
    // The words say more about a section than its grammar does.
    const isSectionGrammar = blocks[0]?.matches(HEADING) && block.matches('.grammar-container');
    if (block.matches(LEFT_OUT) || isSectionGrammar) continue;
    blocks.push(block);
    if (!block.matches(`${HEADING},dt`)) length += block.textContent.length;
  }
  return blocks;
}

function copyOf(block: Element): Element {
  const copy = document.importNode(block, true);
  if (!copy.matches(`${HEADING},dt,dd`)) return copy;
  // These would join the outline of the page, or lack their list.
  if (copy.matches('dd')) return element('div', {}, ...copy.childNodes);
  return element('p', {}, element('b', {}, copy.textContent));
}

function productionAt(name: Element): Element[] {
  const paragraph = name.closest('p');
  if (!paragraph) return [];
  const copy = copyOf(paragraph);
  // The first production of a block follows the word "Syntax".
  const title = copy.querySelector(':scope > strong:first-child:has(+ br)');
  title?.nextElementSibling?.remove();
  title?.remove();
  return [element('div', { class: 'grammar-container' }, copy)];
}

/** Makes a copy fit for another page. */
function detach(copy: Element, source: URL): void {
  for (const unwanted of copy.querySelectorAll(LEFT_OUT)) unwanted.remove();
  for (const each of [copy, ...copy.querySelectorAll('*')]) {
    each.removeAttribute('id');
    each.removeAttribute('onclick');
    for (const name of ['href', 'src']) {
      const url = each.getAttribute(name);
      if (url !== null && URL.canParse(url, source))
        each.setAttribute(name, new URL(url, source).href);
    }
  }
}

/** Nothing, unless `target` is a rule, a production, a heading or a term. */
export function excerptOf(target: Element, source: URL): Element[] {
  const copies = target.matches('.grammar-production')
    ? productionAt(target)
    : blocksFrom(target.matches(`.rule,dt,${HEADING}`) ? target : null).map(copyOf);
  for (const copy of copies) detach(copy, source);
  return copies;
}
