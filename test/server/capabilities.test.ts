import { expect, test } from 'vitest';
import {
  type ApplyWorkspaceEditParams,
  type ClientCapabilities,
  type CodeAction,
  type Command,
  type Hover,
  type SymbolInformation,
  SymbolKind,
} from 'vscode-languageserver';
import { bookFolder } from '../support/mdbook.js';
import { editorFor } from './support.js';

const A = 'src/a.md';
const TEXT = 'r[cat]\n# Cats\n\nr[cat.purr]\nOne. \n\nr[cat.purr]\nSee [cat].\n';
const literals = { codeActionLiteralSupport: { codeActionKind: { valueSet: [] } } };
const symbolKind = { valueSet: Object.values(SymbolKind) };

async function answersTo(capabilities: ClientCapabilities) {
  const session = await editorFor(bookFolder({ 'a.md': TEXT }), capabilities);
  const { editor, ask, write, uri, cursor } = session;
  await write(A);
  const diagnostics = await editor.until(uri(A), (all) => all.length > 0);
  const [start, end] = [cursor(A, 'One.| '), cursor(A, 'See| ')];
  const ruleKind = (symbols: SymbolInformation[]) =>
    symbols.find(({ name }) => name === 'cat')?.kind;
  return {
    ...session,
    diagnostics,
    actions: await ask<CodeAction[]>('codeAction', A, undefined, {
      range: { start, end },
      context: { diagnostics: [] },
    }),
    hover: await ask<Hover>('hover', A, 'See [c|at]'),
    ruleKinds: [
      ruleKind(await ask('documentSymbol', A)),
      ruleKind(await editor.connection.sendRequest('workspace/symbol', { query: 'cat' })),
    ],
  };
}

test('an editor that states no capability gets only what every editor knows', async () => {
  const { offers, diagnostics, actions, hover, ruleKinds } = await answersTo({});
  expect(offers).toMatchObject({ codeActionProvider: false, renameProvider: true });
  expect(diagnostics.map(({ code }) => code)).toContain('rule-duplicate');
  expect(JSON.stringify(diagnostics)).not.toContain('relatedInformation');
  expect(actions).toEqual([]);
  expect(hover.contents).toMatchObject({ kind: 'plaintext' });
  expect(ruleKinds).toEqual([SymbolKind.Property, SymbolKind.Property]);
});

test('an editor that states them all gets them all', async () => {
  const { offers, diagnostics, actions, hover, ruleKinds } = await answersTo({
    workspace: { symbol: { symbolKind } },
    textDocument: {
      codeAction: { ...literals, isPreferredSupport: true },
      documentSymbol: { symbolKind },
      hover: { contentFormat: ['markdown', 'plaintext'] },
      publishDiagnostics: { relatedInformation: true },
      rename: { prepareSupport: true },
    },
  });
  expect(offers).toMatchObject({
    codeActionProvider: { codeActionKinds: ['quickfix', 'source.fixAll.spec-lint'] },
    renameProvider: { prepareProvider: true },
  });
  expect(offers.executeCommandProvider).toBeUndefined();
  expect(JSON.stringify(diagnostics)).toContain('relatedInformation');
  expect(actions[0]).toMatchObject({ kind: 'quickfix', isPreferred: true });
  expect(hover.contents).toMatchObject({ kind: 'markdown' });
  expect(ruleKinds).toEqual([SymbolKind.Key, SymbolKind.Key]);
});

test('each capability counts on its own', async () => {
  const { actions, hover, ruleKinds } = await answersTo({
    textDocument: {
      codeAction: literals,
      documentSymbol: { symbolKind },
      hover: { contentFormat: ['plaintext', 'markdown'] },
    },
  });
  expect(JSON.stringify(actions)).toContain('rule-duplicate');
  expect(JSON.stringify(actions)).not.toMatch(/isPreferred|relatedInformation/);
  expect(hover.contents).toMatchObject({ kind: 'plaintext' });
  expect(ruleKinds).toEqual([SymbolKind.Key, SymbolKind.Property]);
});

test('an editor that takes only commands gets a fix as a command', async () => {
  const { editor, offers, actions, preview } = await answersTo({ workspace: { applyEdit: true } });
  const [fix] = actions as unknown as Command[];
  expect(Object.keys(fix!)).toEqual(['title', 'command', 'arguments']);
  expect(offers).toMatchObject({
    codeActionProvider: true,
    executeCommandProvider: { commands: [fix!.command] },
  });
  const applied: unknown[] = [];
  editor.connection.onRequest('workspace/applyEdit', ({ edit }: ApplyWorkspaceEditParams) => {
    applied.push(preview(edit));
    return { applied: true };
  });
  const execute = (params: object) =>
    editor.connection.sendRequest('workspace/executeCommand', params);
  await execute(fix!);
  expect(applied).toEqual([{ [A]: TEXT.replace('One. ', 'One.') }]);
  await expect(execute({ command: 'other' })).rejects.toMatchObject({ code: -32602 });
});
