import {
  AttributeError,
  attributes,
  Callable,
  classFactory,
  configure,
  discriminator,
  listOf,
  Model,
  staticFactory,
  toPlain,
  VerboseMethod,
  variant,
  WeakBoundMethod,
} from 'boundkit';

// Everything runs as the page loads, because code that is called through DevTools may eval whatever the policy says.

if (location.search === '?codegen=false') configure({ codegen: false });

@discriminator('kind')
class Host extends Model {
  @classFactory('parseName', { key: 'host_name' }) name;

  static parseName(text) {
    return text.toLowerCase();
  }
}

@variant('server')
class Server extends Host {
  @staticFactory(Number) port = 80;
}

class Site extends attributes({
  opened: Date,
  hosts: listOf(Host),
  public: staticFactory(Boolean, { default: false }),
}) {}

function useModels() {
  const site = Site.from({
    opened: '2015-09-04T07:53:04-05:00',
    hosts: [
      { kind: 'server', host_name: 'WEB', port: '8080' },
      { kind: 'server', host_name: 'Mail' },
    ],
  });
  return { plain: toPlain(site), typed: site.opened instanceof Date && site.hosts[0] instanceof Server };
}

function useBadData() {
  try {
    return Site.from({ opened: '04/09/2015', hosts: [{ kind: 'server', port: '12px' }, { kind: 'toaster' }] });
  } catch (error) {
    if (!(error instanceof AttributeError)) throw error;
    return error.issues.map(({ path, message }) => ({ path, message }));
  }
}

function useCallable() {
  class Adder extends Callable {
    #total = 0;

    invoke(amount) {
      this.#total += amount;
      return this.#total;
    }
  }
  const add = new Adder();
  return { type: typeof add, isAdder: add instanceof Adder, totals: [add(2), add.call(null, 3)] };
}

class Job {
  factor = 3;

  scale(value) {
    return value * this.factor;
  }
}

function useVerboseMethod() {
  const job = new Job();
  const calls = [];
  const trace = new VerboseMethod(job, 'scale', { after: ({ args, result }) => calls.push({ args, result }) });
  const installed = job.scale === trace;
  job.scale(2);
  trace.drop();
  job.scale(4);
  return { installed, calls, restored: job.scale === Job.prototype.scale };
}

function useWeakBoundMethod() {
  const weak = new WeakBoundMethod(new Job(), 'scale');
  return { alive: weak.alive(), result: weak(5) };
}

/** Reports arrive later, in order. So one more violation, made on purpose, marks the end of the library's. */
export const violations = new Promise((resolve) => {
  const blocked = [];
  document.addEventListener('securitypolicyviolation', ({ blockedURI }) => {
    if (blockedURI === 'inline') resolve(blocked);
    else blocked.push(blockedURI);
  });
});

export const results = {
  models: useModels(),
  issues: useBadData(),
  callable: useCallable(),
  verbose: useVerboseMethod(),
  weak: useWeakBoundMethod(),
};

document.head.append(Object.assign(document.createElement('script'), { textContent: ';' }));
