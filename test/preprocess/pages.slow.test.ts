import { describe } from 'vitest';
import { hasOldMdbook, OLD_MDBOOK } from '../support/mdbook.js';
import { testPages } from './pages.js';

describe('under mdBook 0.4', () => testPages(OLD_MDBOOK, hasOldMdbook()));
