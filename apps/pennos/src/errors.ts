/** `error`, with the file that it concerns at the start of its message. Its `code` stays. */
export function about(subject: string, error: unknown): unknown {
  if (error instanceof Error) error.message = `${subject}: ${error.message}`;
  return error;
}
