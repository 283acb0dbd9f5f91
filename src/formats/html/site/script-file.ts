/**
 * Data for the browser, as a script that leaves it on its own element for `loadData`. A page that is opened from a file
 * may load scripts, but fetch nothing.
 */
export const scriptFile = (json: string): string => `document.currentScript.data=${json.replaceAll('</', '<\\/')};\n`;
