// Added to each page by `erlbook serve`: reloads the page after a build, at the same scroll position.
const { version, content, events = '' } = document.currentScript?.dataset ?? {};
const key = `erlbook-scroll ${location.pathname}`;

const position = sessionStorage.getItem(key);
sessionStorage.removeItem(key);
if (position) addEventListener('load', () => scrollTo(0, Number(position)));

function reload(): void {
  source?.close();
  // A second build may come before the first reload has found its place again.
  sessionStorage.setItem(key, document.readyState === 'complete' || !position ? String(scrollY) : position);
  location.reload();
}

/** A reload ends the page's shells, so a build that leaves this page as it is does not cause one while any is open. */
async function canStay(): Promise<boolean> {
  if (!document.querySelector('.live-shell')) return false;
  const html = await fetch(location.href).then((response) => response.text());
  return html.includes(`data-content="${content}"`);
}

// A browser allows only a few connections to one host, so only a page that is being looked at keeps one.
let source: EventSource | undefined;
let seen = version;
function listen(): void {
  source?.close();
  if (document.hidden) return;
  source = new EventSource(events);
  source.onmessage = async ({ data }) => {
    if (data === seen) return;
    seen = data;
    if (!(await canStay().catch(() => true))) reload();
  };
}
document.addEventListener('visibilitychange', listen);
listen();
