// Gathers the edits of a rename, which may reach one file by way of several chapters.
import { InputError } from '../../base/errors.js';
import type { Edit, Span } from '../../base/span.js';
import { contentChange, describePlace, type Place, type SourceFile } from '../../book/source.js';
import { exactPlaceOf } from '../../book/source-map.js';
import type { Page } from '../../spec/page.js';
import type { Fixed } from '../fix.js';

export class Splices {
  private readonly byPath = new Map<string, { file: SourceFile; edits: Edit[] }>();

  add(place: Place, text: string): void {
    const { file, start, end } = place;
    if (file.text.slice(start, end) === text) return;
    const edits: Edit[] = this.byPath.get(file.path)?.edits ?? [];
    this.byPath.set(file.path, { file, edits });
    const rival = edits.find(
      (edit) => edit.start === start || (edit.start < end && start < edit.end),
    );
    if (!rival) edits.push({ start, end, text });
    else if (rival.start !== start || rival.end !== end || rival.text !== text) {
      throw new InputError(
        `${describePlace(place)} would have to say both \`${rival.text}\` and \`${text}\`. If two chapters include it, give each its own copy.`,
      );
    }
  }

  addOn(page: Page, span: Span, text: string): void {
    const place = exactPlaceOf(page.chapter.origin(), span);
    if (place) return this.add(place, text);
    throw new InputError(
      `The link at ${describePlace(page.place(span))} is put together by an include. Write it in one file.`,
    );
  }

  files(): Fixed['files'] {
    return new Map(
      Array.from(this.byPath, ([path, { file, edits }]) => [path, contentChange(file, edits)]),
    );
  }
}
