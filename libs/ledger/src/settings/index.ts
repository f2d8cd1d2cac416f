export { createLogger, type Logger } from './logger.js';
export { SetupError } from './setup-error.js';
export { httpUrl, loadSettings, type Settings, type WitnessSettings } from './settings.js';
export { VARIABLES } from './variables.js';
