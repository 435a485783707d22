// The options of the remark plugins.
import { type Host, hostOf, type HostSettings } from '../markdown/host.js';

/** Each setting that is absent is as in a `book.toml` that does not mention it. */
export interface RemarkSpecOptions extends HostSettings {
  /** The default is `'0.5'`. */
  version?: Host['version'] | undefined;
  /** Whether a label that the chapter does not define is a link. By default, its form decides. */
  isName?: ((label: string) => boolean) | undefined;
  /** For HTML: the URL of a link by name. By default, only the chapter's own rules have one. */
  urlOf?: ((name: string, path: string | undefined) => string | undefined) | undefined;
}

export function hostFor(options: RemarkSpecOptions): Host {
  return hostOf(options.version ?? '0.5', options);
}
