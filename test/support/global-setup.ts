import { getMdbook, MDBOOK_05 } from '../../scripts/tools.js';

export function setup() {
  getMdbook(MDBOOK_05);
}
