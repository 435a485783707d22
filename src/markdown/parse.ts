import type { Root } from 'mdast';
import remarkParse from 'remark-parse';
import { unified } from 'unified';
import { remarkSpec } from './remark-spec.js';

export function parseMarkdown(text: string): Root {
  return unified().use(remarkParse).use(remarkSpec).parse(text);
}
