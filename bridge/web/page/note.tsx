/** A refusal, or another few words, beside the lever that it is about. */
import type { JSX } from 'preact';
import { useEffect } from 'preact/hooks';
import { type Note, useDesk } from './desk.ts';
import { Popover } from './popover.tsx';

const READING_MS = 15_000;

export function NoteBubble({ note }: { note: Note }): JSX.Element {
  const { say, machine } = useDesk();
  useEffect(() => {
    const timeout = setTimeout(() => say(undefined), READING_MS);
    return () => clearTimeout(timeout);
  }, [note.words, note.at, say]);
  const words = (
    <p role="alert">
      <b>{note.title}</b> {note.words}
    </p>
  );
  if (!note.at) return <div class="popover note loose">{words}</div>;
  const onLever = note.at.y > machine.face.seamY;
  return (
    <Popover at={note.at} above={onLever ? 80 : 20} below={onLever ? 38 : 20} class="note">
      {words}
    </Popover>
  );
}
