import { useEffect, useState } from 'preact/hooks';

export type Theme = 'light' | 'dark';

const STORAGE_NAME = 'accpl-theme';
const systemIsDark = matchMedia('(prefers-color-scheme: dark)');
const systemTheme = (): Theme => (systemIsDark.matches ? 'dark' : 'light');

export function storedTheme(): Theme {
  const stored = localStorage.getItem(STORAGE_NAME);
  return stored === 'light' || stored === 'dark' ? stored : systemTheme();
}

export function applyTheme(theme: Theme): void {
  document.documentElement.dataset.theme = theme;
  dispatchEvent(new Event('themechange'));
}

/** Choosing the system's own theme goes back to following the system. */
export function chooseTheme(theme: Theme): void {
  if (theme === systemTheme()) localStorage.removeItem(STORAGE_NAME);
  else localStorage.setItem(STORAGE_NAME, theme);
  applyTheme(theme);
}

export function useTheme(): Theme {
  const [theme, setTheme] = useState(storedTheme);
  useEffect(() => {
    const update = (): void => setTheme(storedTheme());
    addEventListener('themechange', update);
    return () => removeEventListener('themechange', update);
  }, []);
  return theme;
}

systemIsDark.addEventListener('change', () => applyTheme(storedTheme()));
