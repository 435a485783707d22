/** The port of SSH or of git's own protocol is not that of the web site. */
const CLONE_URL = /^(?:ssh|git|git\+ssh):\/\/(?:[^@/]+@)?([^:/]+)(?::\d*)?\//;
const SCP_LIKE = /^[^@/:]+@([^:/]+):\/?/;

/** The web address of a repository, from a clone URL or a page in it. Credentials are dropped. */
export function webUrl(address: string | undefined): string | undefined {
  const https = address?.replace(CLONE_URL, 'https://$1/').replace(SCP_LIKE, 'https://$1/');
  if (!https || !/^https?:\/\//.test(https) || !URL.canParse(https)) return undefined;
  const { origin, pathname } = new URL(https);
  return origin + pathname.replace(/(?:\/-)?\/(?:tree|blob)\/.*/, '').replace(/(?:\.git)?\/*$/, '');
}

/** `plain=1` makes GitHub and GitLab show the lines of a Markdown file, and not render it. */
export function lineUrl(repository: string, commit: string, file: string, line: number): string {
  return `${repository}/blob/${commit}/${file.split('/').map(encodeURIComponent).join('/')}?plain=1#L${line}`;
}
