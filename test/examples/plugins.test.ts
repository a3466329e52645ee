import { expect, test } from 'vitest';
import { useExample } from '../support/example.js';

const example = useExample('plugins');

test('the host finds the hooks, traces one plug-in, saves once, cancels the last save, and journals', async () => {
  const { status, stdout } = await example.spawn();
  const edit = (text) => [
    `→ Autosave.onEdit("${text}")`,
    `→ Autosave.save("${text}")`,
    '← Autosave.save returned undefined',
    '← Autosave.onEdit returned undefined',
  ];
  expect(status).toBe(0);
  expect(stdout.trim().split('\n')).toEqual([
    'WordCount has onOpen, onEdit',
    'Autosave has onEdit, onClose',
    '',
    'Two quick edits make one save:',
    ...edit('Hello'),
    ...edit('Hello there'),
    'Saved "Hello there", 2 words',
    '',
    'Closing cancels the save that is waiting:',
    ...edit('Never mind'),
    '→ Autosave.onClose()',
    '← Autosave.onClose returned undefined',
    '',
    'The journal is slower than the edits, and misses none:',
    'Hello | Hello there | Never mind',
  ]);
});
