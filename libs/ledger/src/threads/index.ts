export { serve, Thread } from './thread.js';
