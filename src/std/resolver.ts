import { messageOf } from '../base/errors.js';
import { parseStdPath, printStdPath } from './path.js';
import { askRustdoc } from './rustdoc.js';
import { findToolchain } from './toolchain.js';
import type { StdAnswer, StdResolver, StdSettings } from './types.js';

export function createStdResolver(settings: StdSettings): StdResolver {
  return {
    async resolve(texts) {
      const answers = new Map<string, StdAnswer>();
      const paths = [...texts].flatMap((text) => {
        const path = parseStdPath(text);
        if ('segments' in path)
          return [{ text, path, query: printStdPath(path.segments, path.disambiguator) }];
        answers.set(text, { kind: 'malformed', message: path.message, choices: [] });
        return [];
      });
      if (paths.length === 0) return answers;
      const toolchain = findToolchain(settings.env, settings.bookRoot);
      if ('missing' in toolchain) settings.notice(toolchain.missing);
      const links =
        'missing' in toolchain
          ? undefined
          : await askRustdoc(
              toolchain,
              paths.map(({ query }) => [query]),
            ).catch((error: unknown) => settings.notice(`rustdoc ${messageOf(error)}`));
      for (const { text, path, query } of paths) {
        const url = links?.urls.get(query);
        const fragment = path.fragment ? `#${path.fragment}` : '';
        answers.set(
          text,
          links && url
            ? { kind: 'found', url: url + fragment, base: links.base }
            : { kind: 'unknown', message: `rustdoc cannot resolve \`${query}\`.`, choices: [] },
        );
      }
      return answers;
    },
    pathFor: () => undefined,
  };
}
