import type { ComponentChildren } from 'preact';
import { useEffect, useState } from 'preact/hooks';

interface FoldProps {
  summary: ComponentChildren;
  /** Opens it, so that what a link has set inside is in sight. */
  opened: boolean;
  children: ComponentChildren;
}

/** A part that a newcomer can do without. Nothing in it is worked out while it is closed. */
export function Fold({ summary, opened, children }: FoldProps) {
  const [open, setOpen] = useState(opened);
  useEffect(() => {
    if (opened) setOpen(true);
  }, [opened]);
  return (
    <details open={open} onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary>{summary}</summary>
      {open && <div class="stack">{children}</div>}
    </details>
  );
}
