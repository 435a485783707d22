// Reads other pages of the site. This is part of the loader, so every byte is on every page.
import type { Payload } from '../search/format.js';

const FRAME_NAME = 'spec-frame';
const IS_LOCAL = location.protocol === 'file:';

/** A name that the minifier can shorten. */
export const listen: typeof addEventListener = addEventListener;

/** A page on `file://` cannot fetch another, but the other can send itself from a frame. */
function throughFrame(url: string): Promise<string> {
  return new Promise((resolve) => {
    const frame = document.createElement('iframe');
    frame.name = FRAME_NAME;
    frame.hidden = true;
    frame.src = url;
    listen('message', ({ source, data }: MessageEvent<string>) => {
      if (source !== frame.contentWindow) return;
      frame.remove();
      resolve(data);
    });
    document.body.append(frame);
  });
}

/** In a frame of `throughFrame`, sends the rest of the page's source without running it. */
export function answerIfFramed(): void {
  if (window.name !== FRAME_NAME || !IS_LOCAL) return;
  // eslint-disable-next-line @typescript-eslint/no-deprecated -- Nothing else switches the parser to text.
  document.write('<plaintext hidden>');
  listen('DOMContentLoaded', () => {
    parent.postMessage(document.querySelector('main plaintext')?.textContent, '*');
  });
}

/** The HTML of a page, from the loader on at least. */
async function readPage(url: string): Promise<string> {
  if (IS_LOCAL) return throughFrame(url);
  // The server is always asked, since parts from two versions of the book would not fit together.
  return (await fetch(url, { cache: 'no-cache' })).text();
}

/** Joins the parts of a payload that these pages hold. */
async function unpack(payload: Payload, urls: readonly string[]): Promise<string> {
  const pages = await Promise.all(urls.map((url) => readPage(path_to_root + url)));
  const parts = pages.join().matchAll(RegExp('<script[^<>]*' + payload + '[^>]*>([^<]*)', 'g'));
  const base64 = Array.from(parts, (part) => part[1]).join('');
  const bytes = new Blob([Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0))]);
  return new Response(bytes.stream().pipeThrough(new DecompressionStream('gzip'))).text();
}

export const SITE = { readPage, unpack };

declare global {
  interface Window {
    /** How the loader hands these to the reader's script. */
    specSite?: typeof SITE;
  }
}
