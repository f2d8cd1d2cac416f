import type Shaka from 'shaka-player/dist/shaka-player.dash-es2021.js';
import shakaUrl from 'shaka-player/dist/shaka-player.dash-es2021.js?url';
import { serviceUrl } from '../service/api.js';
import { CLIP_MANIFEST } from './clip.js';

/** Loads the released file byte for byte, outside the bundle. It defines a global. */
async function loadShaka(): Promise<typeof Shaka> {
  await import(/* @vite-ignore */ shakaUrl);
  return (window as unknown as { shaka: typeof Shaka }).shaka;
}

/**
 * Plays the clip to its end, or until `signal` stops it; not at all where `getLicense` gives nothing.
 * Each play has its own player, so no key outlives it.
 */
export async function playClip(
  video: HTMLVideoElement,
  signal: AbortSignal,
  getLicense: () => Promise<{ readonly token?: string } | undefined>,
): Promise<void> {
  // Whatever can fail on this side does so before a use is spent.
  if (!isSecureContext) throw new Error('Browsers play encrypted video only over HTTPS or from localhost.');
  const shaka = await loadShaka();
  shaka.polyfill.installAll();
  if (!shaka.Player.isBrowserSupported()) throw new Error('This browser cannot play encrypted video.');

  const license = await getLicense();
  if (!license || signal.aborted) return;
  const player = new shaka.Player();
  try {
    await player.attach(video);
    if (signal.aborted) return;
    player.configure({
      drm: { servers: { 'org.w3.clearkey': serviceUrl('/v1/clearkey') }, retryParameters: { maxAttempts: 1 } },
    });
    player.getNetworkingEngine()?.registerRequestFilter((type, request) => {
      if (license.token && type === shaka.net.NetworkingEngine.RequestType.LICENSE)
        request.headers.Authorization = `Bearer ${license.token}`;
    });
    await new Promise((resolve, reject) => {
      const fail = (error: unknown): void => {
        const { code } = error as { code?: number };
        const wasRefused = code === shaka.util.Error.Code.LICENSE_REQUEST_FAILED;
        reject(
          new Error(
            wasRefused
              ? 'The key server gave the player no key, so no frame was decoded.'
              : `Playback failed: ${String(code ?? error)}`,
          ),
        );
      };
      video.onended = signal.onabort = resolve;
      player.addEventListener('error', (event: Event) => fail((event as CustomEvent).detail));
      player
        .load(CLIP_MANIFEST)
        .then(() => video.play())
        .catch(fail);
    });
  } finally {
    await player.destroy();
  }
}
