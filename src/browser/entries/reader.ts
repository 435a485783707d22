// The reader's script, which the loader fetches on first use.
import { lazy } from '../../base/collections.js';
import type { ChapterIndex } from '../../search/format.js';
import { type Catalog, readCatalog } from '../../search/query/catalog.js';
import { element } from '../dom.js';
import { offerMovedRules } from '../moved-rule.js';
import { enablePreviews } from '../previews.js';
import { enableSearch } from '../search-box.js';
import { READER_STYLE } from '../style.js';

const site = window.specSite;
if (site) {
  const catalog = lazy(async (): Promise<Catalog> => {
    // The print page has every part, and one long frame is much quicker than twenty short ones.
    const pages = location.protocol === 'file:' && HAS_PRINT_PAGE ? ['print.html'] : NAME_PAGES;
    // Without the index, mdBook's own search goes on working.
    const json = await site.unpack('data-spec-names', pages).catch(() => '[]');
    return readCatalog(JSON.parse(json) as ChapterIndex[]);
  });
  document.head.append(element('style', {}, READER_STYLE));
  enableSearch(catalog);
  enablePreviews(site.readPage);
  offerMovedRules(catalog);
}
