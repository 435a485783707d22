import type { Span } from '../base/span.js';

export interface Excess extends Span {
  message: string;
}

export function excessOf(text: string): Excess | undefined {
  return text ? undefined : undefined;
}
