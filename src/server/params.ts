// What the server needs of each message, so that a faulty one gets a clear answer and changes nothing.
import { ErrorCodes, ResponseError } from 'vscode-languageserver';
import * as z from 'zod/mini';
import { APPLY_EDIT } from './actions.js';

const position = z.object({ line: z.number(), character: z.number() });
const range = z.object({ start: position, end: position });
const textDocument = z.object({ uri: z.string() });

const PARAMS = {
  file: z.object({ textDocument }),
  cursor: z.object({ textDocument, position }),
  completion: z.object({ textDocument, position }),
  references: z.object({ textDocument, position, context: z.object({}) }),
  rename: z.object({ textDocument, position, newName: z.string() }),
  actions: z.object({
    textDocument,
    range,
    context: z.object({ diagnostics: z.array(z.object({ range })) }),
  }),
  command: z.object({ command: z.literal(APPLY_EDIT), arguments: z.tuple([z.object({})]) }),
  query: z.object({ query: z.string() }),
  moves: z.object({ files: z.array(z.object({ oldUri: z.string(), newUri: z.string() })) }),
  opened: z.object({ textDocument: z.object({ uri: z.string(), text: z.string() }) }),
  changed: z.object({
    textDocument,
    contentChanges: z.array(z.object({ range: z.optional(range), text: z.string() })),
  }),
} as const;

export type ParamsKind = keyof typeof PARAMS;

export function checkParams(kind: ParamsKind, params: unknown): void {
  const [issue] = PARAMS[kind].safeParse(params).error?.issues ?? [];
  if (!issue) return;
  const name = ['params', ...issue.path].join('.');
  throw new ResponseError(ErrorCodes.InvalidParams, `\`${name}\` is missing or of the wrong type.`);
}
