import { type ChildProcess, fork } from 'node:child_process';
import { once } from 'node:events';

const SLICES = 20;

async function reply(child: ChildProcess): Promise<number> {
  const died = new AbortController();
  const onExit = (): void => died.abort(new Error(`${child.spawnargs.slice(-2).join(', ')} stopped early.`));
  child.once('exit', onExit);
  const [message] = await once(child, 'message', { signal: died.signal });
  child.off('exit', onExit);
  return message;
}

/**
 * The times of each contender of a case, slice by slice. Every round starts new processes, because V8 does not
 * optimize the same way twice. Within a round they take turns every few milliseconds, because a shared machine changes
 * speed within seconds: only times with the same index are fairly compared.
 */
export async function interleave(name: string, contenders: readonly string[], rounds: number): Promise<number[][]> {
  const times = contenders.map((): number[] => []);
  for (let round = 0; round < rounds; round++) {
    const children: ChildProcess[] = [];
    try {
      for (const contender of contenders) {
        const child = fork(new URL('time.js', import.meta.url), [name, contender]);
        children.push(child);
        await reply(child);
      }
      for (let slice = 0; slice < SLICES; slice++) {
        for (const [at, child] of children.entries()) {
          child.send('measure');
          times[at].push(await reply(child));
        }
      }
    } finally {
      for (const child of children) child.kill();
    }
  }
  return times;
}
