// Keeps one comment for each book on a pull request.
import * as z from 'zod/mini';
import { InputError, messageOf } from '../../base/errors.js';
import { escapeHtml } from '../../base/escape.js';
import { MARKER } from './markdown.js';

interface PullRequest {
  apiUrl: string;
  /** `owner/name` */
  repository: string;
  number: number;
  token: string;
}

const PAGE_SIZE = 100;
const MAX_PAGES = 50;
const TIMEOUT_MS = 30_000;

/** The last line of the comment on a book that is not at the top of its repository. */
const BOOK_LINE = /\n<p data-book>(.*)<\/p>\s*$/;

/**
 * Writes the report as the pull request's one comment on `book`, which is a path from the top of the
 * repository. Throws an `InputError` if the API refuses.
 */
export async function upsertComment(
  { apiUrl, repository, number, token }: PullRequest,
  book: string,
  report: string,
): Promise<'created' | 'updated'> {
  const about = book && `On the book in <code>${escapeHtml(book.replace(/\s/g, ' '))}</code>`;
  const body = about ? `${report}\n<p data-book>${about}</p>\n` : report;
  const Author = z.object({ login: z.string(), type: z.optional(z.string()) });
  const Comments = z.array(
    z.object({ id: z.number(), body: z.nullish(z.string()), user: z.nullish(Author) }),
  );
  const call = async (method: string, path: string, payload?: object): Promise<unknown> => {
    try {
      const response = await fetch(`${apiUrl}${path}`, {
        method,
        headers: {
          authorization: `Bearer ${token}`,
          accept: 'application/vnd.github+json',
          'content-type': 'application/json',
        },
        body: payload && JSON.stringify(payload),
        signal: AbortSignal.timeout(TIMEOUT_MS),
      });
      if (!response.ok) throw new Error(`status ${response.status}`);
      return await response.json();
    } catch (error) {
      throw new InputError(`${method} ${path} failed: ${messageOf(error)}.`);
    }
  };

  // A workflow's own token has no user, and comments as a bot.
  const self = Author.safeParse(await call('GET', '/user').catch(() => undefined)).data?.login;
  const issues = `/repos/${repository}/issues`;
  for (let page = 1; page <= MAX_PAGES; page++) {
    const comments = Comments.safeParse(
      await call('GET', `${issues}/${number}/comments?per_page=${PAGE_SIZE}&page=${page}`),
    ).data;
    if (!comments) throw new InputError('The API did not answer with a list of comments.');
    // Anyone can paste the marker, and their comment is not ours to replace.
    const ours = comments.find(
      ({ body: text, user }) =>
        text?.startsWith(MARKER) &&
        (BOOK_LINE.exec(text)?.[1] ?? '') === about &&
        (self ? user?.login === self : user?.type === 'Bot'),
    );
    if (ours) {
      await call('PATCH', `${issues}/comments/${ours.id}`, { body });
      return 'updated';
    }
    if (comments.length < PAGE_SIZE) break;
  }
  await call('POST', `${issues}/${number}/comments`, { body });
  return 'created';
}
