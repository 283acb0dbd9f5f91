// Added to each page by `erlbook serve`: reloads the page after a build, at the same scroll position.
const { version, events = '' } = document.currentScript?.dataset ?? {};
const key = `erlbook-scroll ${location.pathname}`;

const position = sessionStorage.getItem(key);
sessionStorage.removeItem(key);
if (position) addEventListener('load', () => scrollTo(0, Number(position)));

// A browser allows only a few connections to one host, so only a page that is being looked at keeps one.
let source: EventSource | undefined;
function listen(): void {
  source?.close();
  if (document.hidden) return;
  source = new EventSource(events);
  source.onmessage = ({ data }) => {
    if (data === version) return;
    source?.close();
    // A second build may come before the first reload has found its place again.
    sessionStorage.setItem(key, document.readyState === 'complete' || !position ? String(scrollY) : position);
    location.reload();
  };
}
document.addEventListener('visibilitychange', listen);
listen();
