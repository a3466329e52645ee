import { traceAll, waitFor } from 'boundkit';
import { Autosave } from './autosave.js';
import { Host, hooksOf } from './host.js';
import { keepJournal } from './journal.js';
import { WordCount } from './word-count.js';

const host = new Host();
const counter = host.install(WordCount);
const autosave = host.install(Autosave);
const journal = keepJournal(host.events);
using _trace = traceAll(autosave);
for (const plugin of host.plugins) console.log(`${plugin.constructor.name} has ${hooksOf(plugin).join(', ')}`);

console.log('\nTwo quick edits make one save:');
host.open('notes.txt');
host.edit('Hello');
host.edit('Hello there');
const [text] = await waitFor(host.events, 'saved', { signal: AbortSignal.timeout(10_000) });
console.log(`Saved "${text}", ${counter.words} words`);

console.log('\nClosing cancels the save that is waiting:');
host.events.onStrong('saved', (late) => console.log(`Saved "${late}" after closing`), { once: true });
host.edit('Never mind');
host.close();

console.log('\nThe journal is slower than the edits, and misses none:');
console.log((await journal).join(' | '));
