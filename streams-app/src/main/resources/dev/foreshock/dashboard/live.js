const RETRY_MS = 2000;
// The server speaks twice a second, so a long silence is a connection that died without a word.
const SILENCE_MS = 10000;
// The first event holds every series, which can be megabytes.
const FIRST_EVENT_MS = 60000;
const SHORTEST_PAUSE_MS = 3000;

// The dashboard's own address, which behind a proxy may have a path. It omits any login, which fetch would refuse.
export const ROOT = new URL('.', location.origin + location.pathname);

/**
 * What the server has said so far. `connection` is 'opening', 'open' or 'lost'; `connections` counts them,
 * and `changes` counts the events that changed a series.
 */
export const live = { series: new Map(), status: null, connection: 'opening', connections: 0, changes: 0 };

/** Keeps `live` current, calling back after each change. */
export function follow(changed) {
  let source;
  let timer;

  function stop() {
    source?.close();
    clearTimeout(timer);
  }

  function lose() {
    stop();
    live.connection = 'lost';
    timer = setTimeout(connect, RETRY_MS);
    changed();
  }

  function receive(event) {
    const { status, complete, series } = JSON.parse(event.data);
    clearTimeout(timer);
    timer = setTimeout(lose, SILENCE_MS);
    if (complete) live.series.clear();
    for (const summary of series) live.series.set(summary.symbol, summary);
    if (complete || series.length) live.changes++;
    if (live.connection !== 'open') live.connections++;
    Object.assign(live, { status, connection: 'open' });
    changed();
  }

  function connect() {
    stop();
    source = new EventSource(new URL('api/events', ROOT));
    source.onmessage = receive;
    source.onerror = lose;
    timer = setTimeout(lose, FIRST_EVENT_MS);
  }

  // A browser allows six connections to a server, so hidden tabs must not hold one each.
  document.addEventListener('visibilitychange', () => {
    if (!document.hidden) return connect();
    stop();
    live.connection = 'opening';
    changed();
  });
  if (!document.hidden) connect();
}

/** Returns when a request that has just ended may be repeated. One that was slow to answer is repeated seldom. */
export const nextRequestTime = (started) => Date.now() + Math.max(SHORTEST_PAUSE_MS, 10 * (Date.now() - started));

/**
 * A function of a revision that fetches `path` and shows it, when the revision or the connection is not the one last
 * shown. A failed fetch is tried again at the next call.
 */
export function fetcher(path, show) {
  let shown = {};
  let busy = false;
  return async (revision) => {
    const { connection, connections } = live;
    if (busy || connection !== 'open' || (shown.revision === revision && shown.connections === connections)) return;
    busy = true;
    const body = await fetch(new URL(path, ROOT), { signal: AbortSignal.timeout(SILENCE_MS) })
      .then((response) => (response.ok ? response.json() : null))
      .catch(() => null);
    busy = false;
    if (body === null) return;
    shown = { revision, connections };
    show(body);
  };
}
