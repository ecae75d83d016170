/** Light or dark: the system's choice until the user makes one, which is remembered if storage allows. */
import { useViewer, type ViewerState } from './store.ts';

const KEY = 'tetralay-theme';

function apply(theme: ViewerState['theme']): void {
  document.documentElement.dataset.theme = theme;
  useViewer.setState({ theme });
}

function remembered(): string | null {
  try {
    return localStorage.getItem(KEY);
  } catch {
    return null;
  }
}

export function startTheme(): void {
  const system = matchMedia('(prefers-color-scheme: dark)');
  const follow = () => apply((remembered() ?? (system.matches ? 'dark' : 'light')) === 'dark' ? 'dark' : 'light');
  system.addEventListener('change', follow);
  follow();
}

export function toggleTheme(): void {
  const theme = useViewer.getState().theme === 'dark' ? 'light' : 'dark';
  apply(theme);
  try {
    localStorage.setItem(KEY, theme);
  } catch {
    // With storage blocked, the choice lasts as long as the page.
  }
}
