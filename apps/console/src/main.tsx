import { render } from 'preact';
import { App } from './shell/app.js';
import { applyTheme, storedTheme } from './shell/theme.js';
import './styles/base.css';
import './styles/layout.css';
import './styles/controls.css';
import './styles/content.css';

applyTheme(storedTheme());
const root = document.getElementById('console');
if (root) render(<App />, root);
