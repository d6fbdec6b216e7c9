/** The files of a drop or a dialog, by their paths within it. */
export type GivenFiles = ReadonlyMap<string, Blob>;

type Wanted = Partial<Pick<HTMLInputElement, 'accept' | 'multiple' | 'webkitdirectory'>>;

/** Shows the browser's file dialog. Nothing is called if it is cancelled. */
export function chooseFiles(wanted: Wanted, onChosen: (files: GivenFiles) => unknown): void {
  const input = Object.assign(document.createElement('input'), { type: 'file' }, wanted);
  input.addEventListener('change', () => {
    onChosen(new Map(Array.from(input.files!, (file) => [file.webkitRelativePath || file.name, file])));
  });
  input.click();
}
