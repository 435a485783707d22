// Where the site stands on its server, as far as `book.toml` says.

export interface Mount {
  /** As in `//example.com/zoo/`. */
  url: string | undefined;
  /** As in `/zoo/`. */
  path: string | undefined;
}

function asFolder(path: string): string {
  return path.replace(/(?:\/index\.html|\/)?$/, '/');
}

/** `site-url` may be a path or a whole URL. */
export function mountOf(siteUrl: string | undefined, publishedUrl: string | undefined): Mount {
  const [site, published] = [siteUrl, publishedUrl].map((url = '') =>
    URL.parse(url.replace(/^\/\//, 'https://')),
  );
  const whole = published ?? site;
  const path = site?.pathname ?? (siteUrl?.startsWith('/') ? siteUrl : published?.pathname);
  return {
    url: whole ? `//${whole.host}${asFolder(whole.pathname)}` : undefined,
    path: path && asFolder(path),
  };
}

/** What follows the name of `folder` in a URL. */
function below(folder: string | undefined, url: string): string | undefined {
  if (folder === undefined || !url.startsWith(folder.slice(0, -1))) return undefined;
  const rest = url.slice(folder.length - 1);
  return /^(?:[/?#]|$)/.test(rest) ? rest : undefined;
}

/** The end of an absolute URL or path, from the root of the site on. Nothing if it does not lead into the site. */
export function fromSiteRoot({ url: site, path = '/' }: Mount, url: string): string | undefined {
  return /^\/(?!\/)/.test(url) ? below(path, url) : below(site, url.replace(/^https?:/, ''));
}
