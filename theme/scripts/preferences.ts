import { all, closest } from './dom.ts';

// The page's head has already applied the stored choices, before the first paint.
const { dataset } = document.documentElement;

function choose(name: 'theme' | 'notation', value: string): void {
  dataset[name] = value;
  try {
    localStorage.setItem(`erlbook-${name}`, value);
  } catch {
    // Where storage is forbidden, the choice holds for this page.
  }
}

export function setUpPreferences(): void {
  for (const select of all<HTMLSelectElement>('.colours')) {
    select.value = dataset.theme ?? 'system';
    select.addEventListener('change', () => choose('theme', select.value));
  }

  const showNotation = (): void => {
    for (const button of all('.infix-switch'))
      button.setAttribute('aria-pressed', String(dataset.notation === 'plain'));
  };
  showNotation();
  document.addEventListener('click', (event) => {
    if (!closest(event, '.infix-switch')) return;
    choose('notation', dataset.notation === 'plain' ? 'infix' : 'plain');
    showNotation();
  });
}
