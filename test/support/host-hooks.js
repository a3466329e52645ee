/** Passes a run's number on to each module that it imports, so that only installed packages outlast a run. */
export async function resolve(specifier, context, nextResolve) {
  const resolved = await nextResolve(specifier, context);
  const run = context.parentURL?.match(/\?run=\d+$/)?.[0];
  const isOwn = /^file:[^?]*$/.test(resolved.url) && !resolved.url.includes('/node_modules/');
  return run && isOwn ? { ...resolved, url: resolved.url + run } : resolved;
}
