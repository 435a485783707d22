// What the lints of `doctest` find in the result of one example.
import { type Diagnosis, writing } from '../base/diagnosis.js';
import type { Edit, Span } from '../base/span.js';
import { shift } from '../markdown/nodes.js';
import type { Block } from './blocks.js';
import { codesOf, type CompileError, faultsOf, quoteError, type Result } from './outcome.js';

/** More errors than this in one example are mostly echoes of the first. */
const MAX_FAULTS = 5;

/** rustc's codes for a name, an import, a crate or a module's file that it cannot find. */
const UNDEFINED_NAME = new Set([
  ...['E0405', 'E0412', 'E0422', 'E0425', 'E0432', 'E0433', 'E0531'],
  ...['E0463', 'E0583'],
]);
/** With those codes, rustc also rejects a path through something that it did find. */
const WRONG_KIND = /, not a module\b/;
/** rustc has no code for these. */
const UNDEFINED_MACRO = /^cannot find (?:derive macro|macro|attribute) `(\w+)`/;
const SAYS_UNDEFINED = /\/\/.*(?:cannot find|not found|in (?:this )?scope|undefined|unresolved)/i;
/** These say that a feature is unstable, which another toolchain may not say. */
const UNSTABLE_FEATURE = new Set(['E0554', 'E0658']);

/** Spans and edits count in the chapter's text. */
interface Remark extends Diagnosis {
  id: string;
  span: Span;
  fix?: Edit[];
}

function isUndefinedName({ code, message }: CompileError, block: Block): boolean {
  if (code !== undefined) return UNDEFINED_NAME.has(code) && !WRONG_KIND.test(message);
  const name = UNDEFINED_MACRO.exec(message)?.[1];
  if (name === undefined) return false;
  // With no code to add, an author shows in other ways that the macro's scope is the point.
  const isDefined = new RegExp(`macro_rules!\\s*${name}\\b`).test(block.code);
  return !isDefined && !SAYS_UNDEFINED.test(block.code);
}

/** After the last attribute, since a stable rustdoc stops testing a block in which `no_run` or `ignore` follows a code. */
function addingCode({ info, opening }: Block, code: string): Edit {
  const { index = 0, 0: words = info } = /compile_fail(?:[\s,]+[\w-]+(?![\w=-]))*/.exec(info) ?? {};
  const at = opening.end - info.length + index + words.length;
  return { start: at, end: at, text: `,${code}` };
}

function withoutCode(block: Block, errors: readonly CompileError[]): Remark[] {
  const [first] = errors;
  const codes = codesOf(errors);
  const span = block.opening;
  const suggestions = codes.map((code) => {
    const edit = addingCode(block, code);
    return { ...writing(code, edit, edit.text), title: `Add \`${code}\`` };
  });
  if (first && errors.every((error) => isUndefinedName(error, block))) {
    const remedy =
      codes.length > 0 ? `add ${codes.join(',')} to the fence` : 'suppress this finding';
    const message = `This example fails only because of undefined names. Define them in hidden lines, or ${remedy} if they are the point. rustc says ${quoteError(first)}`;
    return [{ id: 'example-wrong-reason', span, message, suggestions }];
  }
  const [code, ...others] = codes;
  // Beside an error with no code, these are more likely an accident than the point of the example.
  const isAccident = (each: string): boolean =>
    UNDEFINED_NAME.has(each) || UNSTABLE_FEATURE.has(each);
  if (code === undefined || (codes.every(isAccident) && errors.some((error) => !error.code)))
    return [];
  const id = 'example-error-code';
  const fault = 'This `compile_fail` example names no error code.';
  if (first && codes.every((each) => UNSTABLE_FEATURE.has(each))) {
    const message = `${fault} It fails only on a feature that is unstable in this toolchain. Add ${codes.join(',')} if that is the point, or else test it with a newer Rust. rustc says ${quoteError(first)}`;
    return [{ id, span, message, suggestions }];
  }
  if (others.length === 0)
    return [{ id, span, message: `${fault} Add ${code}.`, fix: [addingCode(block, code)] }];
  const message = `${fault} rustc gives ${codes.join(', ')}. Add the code of the error that it teaches.`;
  return [{ id, span, message, suggestions }];
}

/** An error within the span of another, or on its line, is most often a consequence of it. */
function areApart({ code: text }: Block, a: CompileError, b: CompileError): boolean {
  if (!a.span || !b.span) return false;
  const between = [Math.min(a.span.end, b.span.end), Math.max(a.span.start, b.span.start)];
  return text.slice(...between).includes('\n');
}

function severalErrors(block: Block, named: string[], errors: readonly CompileError[]): Remark[] {
  const coded = errors.filter(({ code }) => code && !UNSTABLE_FEATURE.has(code));
  const codes = codesOf(coded);
  const [first] = coded;
  const hasOther =
    first && coded.some((error) => error.code !== first.code && areApart(block, first, error));
  if (!hasOther || codes.every((code) => named.includes(code))) return [];
  const message = `This example has unrelated errors (${codes.join(', ')}), and its test checks only one. Give each mistake a block of its own.`;
  return [{ id: 'example-several-errors', span: block.opening, message }];
}

function ignoredInVain(block: Block, result: Result): Remark[] {
  if (faultsOf(result).length > 0) return [];
  const message = 'This example would pass its test. Remove `ignore`, so that it is tested.';
  return [{ id: 'example-ignore-unneeded', span: block.opening, message }];
}

export function remarksOn(block: Block, result: Result): Remark[] {
  const { attributes, ignored, outcome } = result;
  if (ignored) return ignoredInVain(block, result);
  const faults = faultsOf(result);
  if (faults.length > 0)
    return faults.slice(0, MAX_FAULTS).map(({ message, span }) => ({
      id: 'example-failed',
      message,
      span: span ? shift(block.shifts, span) : block.opening,
    }));
  if (outcome.kind !== 'rejected') return [];
  const { errorCodes } = attributes;
  const remarks = errorCodes.length === 0 ? withoutCode(block, outcome.errors) : [];
  if (remarks.some(({ id }) => id === 'example-wrong-reason')) return remarks;
  return [...remarks, ...severalErrors(block, errorCodes, outcome.errors)];
}
