/** The bytes of the file chosen in a form's field. */
export async function bytesOf(form: HTMLFormElement, name: string): Promise<Uint8Array> {
  return new Uint8Array(await (new FormData(form).get(name) as File).arrayBuffer());
}

export async function saveFile(name: string, download: Response): Promise<void> {
  const href = URL.createObjectURL(await download.blob());
  Object.assign(document.createElement('a'), { download: name, href }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
