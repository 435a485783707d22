import { writeDictionary } from '../../scripts/dictionary.js';
import { getMdbook, MDBOOK_05 } from '../../scripts/tools.js';

export async function setup() {
  await writeDictionary();
  getMdbook(MDBOOK_05);
}
