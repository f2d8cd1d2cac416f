export { createLogger, type Logger } from './logger.js';
export { SetupError } from './setup-error.js';
export { httpUrl, loadSettings, type Settings } from './settings.js';
