// In the 404 page of a book without `url`. A server shows that page at any depth, so it must look for the site's root.
async function findRoot(): Promise<void> {
  const here = new URL('.', location.href);
  for (let folder = here; ; folder = new URL('..', folder)) {
    const script = new URL('erlbook/erlbook.js', folder);
    const { ok, headers } = await fetch(script, { method: 'HEAD' });
    // Some servers answer any address with a page, and call that a success.
    if (ok && !headers.get('content-type')?.includes('html')) {
      if (folder === here) return;
      const base = Object.assign(document.createElement('base'), { href: new URL('404.html', folder) });
      document.head.append(base, Object.assign(document.createElement('script'), { src: script }));
      for (const image of document.images) image.setAttribute('src', image.getAttribute('src') ?? '');
      return;
    }
    if (folder.pathname === '/') return;
  }
}

if (location.protocol !== 'file:') findRoot();
