// What `install` tells a book that has a theme or a command already, as the Reference does.
import { sourceFile } from '../book/source.js';
import { tomlPlaces } from '../book/toml/places.js';
import { commandValue } from './command.js';

/** Only a whole theme defines these. */
const DRIVES_OUR_MARKUP = /\.(?:grammar|popup)-hidden\s*\{|function toggle_railroad\b/;
const STYLES_OUR_MARKUP = /\.(?:rule-link|grammar-container)\b/;

/** `listed` are the book's additional styles and scripts. Gives nothing if none is a theme for our markup. */
export function aboutOtherTheme(
  listed: readonly string[],
  ours: readonly string[],
  read: (name: string) => string,
): string | undefined {
  const installed = ours.filter((name) => listed.includes(name));
  const theirs = listed.find((name) => {
    const content = ours.includes(name) ? '' : read(name);
    // Beside our theme, a file that styles labels is only there to change their look.
    return (
      DRIVES_OUR_MARKUP.test(content) || (installed.length === 0 && STYLES_OUR_MARKUP.test(content))
    );
  });
  if (theirs === undefined) return undefined;
  const reason = `Left out our theme, since ${theirs} is already a theme for rules and grammar.`;
  if (installed.length === 0) return reason;
  return `${reason} The two conflict, so remove ${installed.join(' and ')} from [output.html] in book.toml.`;
}

/** `command` is that of `[preprocessor.spec]` in `toml`, and `ours` is the one that `install` would write. */
export function aboutOtherCommand(
  toml: string,
  command: string,
  ours: string | undefined,
  platform: NodeJS.Platform,
): string | undefined {
  const isRust = /\bcargo\b|\btarget[\\/]/.test(command);
  if (!isRust && !(platform === 'win32' && command === 'mdbook-spec')) return undefined;
  const file = sourceFile('book.toml', toml);
  const { start } = tomlPlaces(file).key(['preprocessor', 'spec', 'command']);
  const advice = isRust
    ? 'runs the Rust mdbook-spec. To run this one,'
    : 'has a command that mdBook cannot start on Windows. For one that starts on every system,';
  return `book.toml:${file.position(start).line} ${advice} change that line to: command = ${commandValue(ours ?? 'mdbook-spec')}`;
}
