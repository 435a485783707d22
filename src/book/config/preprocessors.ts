// What we know of the other preprocessors that a book may run.

export interface OtherPreprocessor {
  /** The name of its table. */
  name: string;
  /** The same, unless its command runs `mdbook-TOOL`. */
  tool: string;
  runsBeforeSpec: boolean;
}

/** For the tools that we know: what a chapter has if the tool gives it anchors, or `null` if it never does. */
const SIGN_OF_ANCHORS: ReadonlyMap<string, string | null> = new Map([
  ['admonish', 'admonish'],
  ['gettext', null],
  ['katex', '$'],
  ['mermaid', null],
  ['toc', null],
]);

export function toolOf(name: string, command = ''): string {
  return /^(?:\S*[\\/])?mdbook-([\w-]+)(?:\.exe)?(?:\s|$)/.exec(command)?.[1] ?? name;
}

/** The first one that may give a chapter with this text an anchor that we cannot predict. */
export function anchorMaker(
  others: readonly OtherPreprocessor[],
  text: string,
): OtherPreprocessor | undefined {
  return others.find(({ tool }) => {
    const sign = SIGN_OF_ANCHORS.get(tool);
    return sign !== null && text.includes(sign ?? '');
  });
}
