const SECONDS_TO_SAVE = 60;

export function save(name: string, content: string | Uint8Array): void {
  const href = URL.createObjectURL(new Blob([content as BlobPart], { type: "application/octet-stream" }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 1000 * SECONDS_TO_SAVE);
}

export function Download({ name, content }: { name: string; content: string | Uint8Array }) {
  return (
    <button type="button" onClick={() => save(name, content)}>
      Download {name}
    </button>
  );
}
