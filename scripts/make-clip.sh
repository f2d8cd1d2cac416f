#!/bin/sh
# Makes the encrypted test clip that `accpl demo` plays. The result is committed, so only whoever changes the clip
# needs the two tools: ffmpeg, and Shaka Packager (PACKAGER names its binary; the npm package shaka-packager has one).
set -eu

root=$(cd "$(dirname "$0")/.." && pwd)
hex() { sed -n "s/^  $1: '\(.*\)',$/\1/p" "$root/apps/cli/src/demo/clip.ts"; }
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# VP9, because Chromium builds without patented codecs have it too.
ffmpeg -loglevel error -f lavfi -i testsrc=size=480x270:rate=15:duration=3 \
  -c:v libvpx-vp9 -pix_fmt yuv420p -crf 42 -b:v 0 -g 15 "$work/clear.mp4"

# No clear lead: without the key, not even the first frame decodes.
cd "$root/apps/console/public/clip"
"${PACKAGER:-packager}" "in=$work/clear.mp4,stream=video,output=video.mp4" \
  --enable_raw_key_encryption --keys "key_id=$(hex kid):key=$(hex key)" \
  --protection_systems CommonSystem --clear_lead 0 --segment_duration 1 --mpd_output manifest.mpd

# dash.js makes no session for the common system id or its pssh, so Clear Key's own id takes their place.
sed -e '/<cenc:pssh>/d' -e 's/1077efec-c0b2-4d02-ace3-3c1e52e2fb4b"/e2719d58-a985-b3c9-781a-b030af78d30e" value="ClearKey1.0"/' \
  manifest.mpd >"$work/manifest.mpd"
mv "$work/manifest.mpd" manifest.mpd

# The browser tests' HLS clip, as docs/reference/drm.md makes one. H.264, since ffmpeg encrypts only MPEG-TS segments.
cd "$root/test/browser/hls"
hex key | xxd -r -p >"$work/film.key"
printf '%s\n' "https://licenses.example/v1/hls/$(hex kid)" "$work/film.key" "$(hex kid)" >"$work/film.keyinfo"
ffmpeg -loglevel error -f lavfi -i testsrc=size=160x90:rate=15:duration=2 -c:v libx264 -pix_fmt yuv420p -crf 40 \
  -hls_key_info_file "$work/film.keyinfo" -hls_playlist_type vod -hls_segment_filename 'film%d.m2ts' film.m3u8
