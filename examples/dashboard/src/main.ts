import { Board } from './board.js';
import { find, setText } from './dom.js';
import { startFeed } from './feed.js';
import { Monitor } from './monitor.js';
import { provokeCollection } from './provoke.js';

const board = new Board();
const monitor = new Monitor(board);
for (let count = 0; count < 6; count++) board.add();
startFeed();
monitor.sample();

const name = find<HTMLInputElement>('#name');
find('#add').addEventListener('submit', (event) => {
  event.preventDefault();
  board.add(name.value);
  name.value = '';
});

find('#churn').addEventListener('click', () => {
  for (let count = 0; count < 10; count++) board.add().remove();
});

find('#clear').addEventListener('click', () => board.clear());

const strong = find<HTMLInputElement>('#strong');
strong.addEventListener('change', () => board.setMode(strong.checked ? 'strong' : 'weak'));

const collect = find('#collect');
collect.addEventListener('click', async () => {
  // A button that is really disabled would lose the keyboard's focus.
  if (collect.ariaDisabled === 'true') return;
  collect.ariaDisabled = 'true';
  setText('#outcome', 'Making garbage…');
  monitor.report(await provokeCollection());
  collect.ariaDisabled = 'false';
});
