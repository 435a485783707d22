// What the editor can do. The protocol has the server send nothing that the editor did not ask for.
import { type ClientCapabilities, MarkupKind, SymbolKind } from 'vscode-languageserver';

export interface Client {
  /** It takes edits that name the version of each document, and refuses them if that has changed. */
  versionsEdits: boolean;
  appliesEdits: boolean;
  movesFiles: boolean;
  watchesFiles: boolean;
  showsRelatedPlaces: boolean;
  /** Otherwise a code action has to be a command. */
  takesActions: boolean;
  prefersActions: boolean;
  preparesRename: boolean;
  nestsSymbols: boolean;
  /** The kind of symbol that a rule is, in the outline of a file and in a search of the books. */
  ruleKinds: Record<'outline' | 'search', SymbolKind>;
  hoverFormat: MarkupKind;
}

/** An editor that lists no kinds knows only those up to `Array`. */
function ruleKind(known: readonly SymbolKind[] | undefined): SymbolKind {
  return known?.includes(SymbolKind.Key) ? SymbolKind.Key : SymbolKind.Property;
}

export function clientOf({ workspace, textDocument }: ClientCapabilities): Client {
  const { codeAction, documentSymbol, hover, publishDiagnostics, rename } = textDocument ?? {};
  return {
    versionsEdits: workspace?.workspaceEdit?.documentChanges ?? false,
    appliesEdits: workspace?.applyEdit ?? false,
    movesFiles: workspace?.workspaceEdit?.resourceOperations?.includes('rename') ?? false,
    watchesFiles: workspace?.didChangeWatchedFiles?.dynamicRegistration ?? false,
    showsRelatedPlaces: publishDiagnostics?.relatedInformation ?? false,
    takesActions: Boolean(codeAction?.codeActionLiteralSupport),
    prefersActions: codeAction?.isPreferredSupport ?? false,
    preparesRename: rename?.prepareSupport ?? false,
    nestsSymbols: documentSymbol?.hierarchicalDocumentSymbolSupport ?? false,
    ruleKinds: {
      outline: ruleKind(documentSymbol?.symbolKind?.valueSet),
      search: ruleKind(workspace?.symbol?.symbolKind?.valueSet),
    },
    // The formats are in the order of the editor's preference.
    hoverFormat: hover?.contentFormat?.find(MarkupKind.is) ?? MarkupKind.PlainText,
  };
}
