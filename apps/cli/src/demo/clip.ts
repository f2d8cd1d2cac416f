/** The test clip's content key. It is public on purpose: it unlocks three seconds of a test pattern. */
export const CLIP_KEY = {
  kid: '02fb5a4963218d6bddbb50c9de02fc52',
  key: '09912b156af792c36e21ae96ccd5db7f',
};

export const CLIP_ASSET = 'accpl:test-clip';

/** The console's player asks as Alice for a single play, and as Bob for a stream. */
export const CLIP_AGREEMENTS = `
  agreement test-clip for Alice about ${CLIP_ASSET} with true -> count[2] =>_twice play.
  agreement basic for group[basic] about collection[shorts]
    with true -> and[lease[PT20S max PT4H], atOnce[1 per subject]] =>_stream play.`;
