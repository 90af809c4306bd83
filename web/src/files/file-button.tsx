import type { ComponentChildren } from 'preact';
import { useRef } from 'preact/hooks';

interface Props {
  /** Of the hidden input. */
  name: string;
  isPrimary?: boolean;
  multiple?: boolean;
  isFolder?: boolean;
  onFiles(files: File[]): void;
  children: ComponentChildren;
}

export function FileButton({ name, isPrimary, multiple, isFolder, onFiles, children }: Props) {
  const input = useRef<HTMLInputElement>(null);
  return (
    <>
      <button type="button" class={isPrimary ? 'primary' : undefined} onClick={() => input.current?.click()}>
        {children}
      </button>
      <input
        ref={input}
        type="file"
        name={name}
        multiple={multiple}
        {...(isFolder && { webkitdirectory: true })}
        hidden
        onChange={({ currentTarget }) => {
          const files = [...(currentTarget.files ?? [])];
          // Otherwise choosing the same file again would go unnoticed.
          currentTarget.value = '';
          if (files.length > 0) onFiles(files);
        }}
      />
    </>
  );
}
