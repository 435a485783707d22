// What the bundles find in their surroundings.

/** From mdBook's page template. */
declare const path_to_root: string;
/** From mdBook's search, when that is on. */
declare const elasticlunr: {
  stemmer(word: string): string;
  stopWordFilter(word: string): string | undefined;
};

/** From `src/search/delivery.ts`: the pages that hold the parts of each payload. */
declare const CODE_AT: string[];
declare const NAME_PAGES: string[];
declare const HAS_PRINT_PAGE: boolean;
