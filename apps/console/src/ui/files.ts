const MOST_MEGABYTES = 100;

/** The bytes of the file chosen in a form's field. */
export async function bytesOf(form: HTMLFormElement, name: string): Promise<Uint8Array> {
  const file = new FormData(form).get(name) as File;
  if (file.size > MOST_MEGABYTES * 1e6) throw new Error(`The console reads files of up to ${MOST_MEGABYTES} MB.`);
  return new Uint8Array(await file.arrayBuffer());
}

export async function saveFile(name: string, download: Response): Promise<void> {
  const href = URL.createObjectURL(await download.blob());
  Object.assign(document.createElement('a'), { download: name, href }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
