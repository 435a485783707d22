import fs from 'node:fs';
import path from 'node:path';
import { toPosix } from '../../src/book/paths.js';
import { PROJECT, read } from './tools.js';

export const filesIn = (folder: string, ending: string) =>
  fs
    .readdirSync(path.join(PROJECT, folder), { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith(ending))
    .map((name) => `${folder}/${toPosix(name)}`);

/** Each source file, with the files of the project that it imports. Types count too. */
export function importGraph() {
  const files = ['src', 'lint-rules', 'preprocessors'].flatMap((folder) => filesIn(folder, '.ts'));
  const importsOf = (file: string) =>
    Array.from(read(PROJECT, file).matchAll(/(?:from |import\(?\s?)'(\.[^']+)\.js'/g), ([, name]) =>
      path.posix.join(file, '..', `${name}.ts`),
    );
  return new Map(files.map((file) => [file, importsOf(file)]));
}

export function circlesIn(graph: Map<string, string[]>) {
  const circles: string[] = [];
  const done = new Set<string>();
  const follow = (file: string, trail: string[]) => {
    if (trail.includes(file)) circles.push([...trail.slice(trail.indexOf(file)), file].join(' → '));
    if (done.has(file)) return;
    done.add(file);
    for (const imported of graph.get(file) ?? []) follow(imported, [...trail, file]);
  };
  for (const file of graph.keys()) follow(file, []);
  return circles;
}
