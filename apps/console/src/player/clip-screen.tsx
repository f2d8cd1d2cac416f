import { Lock } from 'lucide-preact';
import type { RefObject, VNode } from 'preact';

interface ClipScreenProps {
  video: RefObject<HTMLVideoElement | null>;
  label: string;
  isPlaying: boolean;
  loop?: boolean;
}

export function ClipScreen({ video, label, isPlaying, loop }: ClipScreenProps): VNode {
  return (
    <div class="screen">
      <video ref={video} muted playsInline loop={loop} aria-label={label} />
      {!isPlaying && (
        <p>
          <Lock /> Encrypted
        </p>
      )}
    </div>
  );
}
