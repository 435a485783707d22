import { describe } from 'vitest';
import { hasMdbook, MDBOOK } from '../support/mdbook.js';
import { testPages } from './pages.js';

describe('under mdBook 0.5', () => testPages(MDBOOK, hasMdbook()));
