/** The options of `fetch` for a request with a JSON body. */
export function json(method: string, body: unknown): RequestInit {
  return { method, headers: { 'content-type': 'application/json' }, body: JSON.stringify(body) };
}

export async function answerOf(pending: Response | Promise<Response>) {
  const response = await pending;
  return { status: response.status, body: await response.json() };
}
