/** Tells when what a picture was drawn from has changed. */
export class Watch {
  #subject: readonly unknown[] | undefined;

  /** True for the first subject, and for one with any part that is not the very same as last time. */
  isNew(...subject: unknown[]): boolean {
    const isSame = this.has(...subject);
    this.note(...subject);
    return !isSame;
  }

  has(...subject: unknown[]): boolean {
    return this.#subject?.every((part, index) => part === subject[index]) ?? false;
  }

  note(...subject: unknown[]): void {
    this.#subject = subject;
  }

  /** Makes the next subject a new one. */
  forget(): void {
    this.#subject = undefined;
  }
}
