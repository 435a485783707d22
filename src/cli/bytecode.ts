import fs from 'node:fs';
import vm from 'node:vm';

/** V8 checks little more than its own version and the length of the source, so the name says the rest. */
export function bytecodeFile(bundle: string, build: string): string {
  return `${bundle}.${build}-${process.version}-${process.platform}-${process.arch}.v8`;
}

/** A script whose value is the bundle as a function of `module`, `exports` and `require`. */
export function compileBundle(bundle: string, cachedData?: Buffer): vm.Script {
  const source = `(function(module,exports,require){${fs.readFileSync(bundle, 'utf8')}\n})`;
  return new vm.Script(source, { filename: bundle, cachedData });
}

/** Takes the bytecode that the build left, if that was under this Node. */
export function loadBundle(bundle: string, build: string): vm.Script {
  const file = bytecodeFile(bundle, build);
  return compileBundle(bundle, fs.existsSync(file) ? fs.readFileSync(file) : undefined);
}
