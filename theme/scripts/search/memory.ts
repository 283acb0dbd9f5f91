// What a search leaves behind: its query in the history, for Back, and its words for the page that it opens.

export const marksKey = 'erlbook-marks';

export const keptQuery = (): string | undefined => history.state?.erlbookQuery;

export const keepQuery = (query: string | undefined): void =>
  history.replaceState({ ...history.state, erlbookQuery: query }, '');

/** Uses the tab's storage, unless the browser forbids that. */
export function stored<Value>(use: (storage: Storage) => Value): Value | undefined {
  try {
    return use(sessionStorage);
  } catch {
    return undefined;
  }
}
