import fs from 'node:fs';
import path from 'node:path';
import { generatedDocs } from './generated-docs.js';

const ROOT = path.resolve(import.meta.dirname, '..');
const docs = await generatedDocs();
fs.rmSync(path.join(ROOT, 'docs/lints'), { recursive: true, force: true });
fs.mkdirSync(path.join(ROOT, 'docs/lints'));
for (const [name, content] of docs) fs.writeFileSync(path.join(ROOT, name), content);
