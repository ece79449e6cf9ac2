/** A shell script that makes the system show one idea, and what to look at while it runs. */
export interface Demonstration {
  readonly title: string;
  readonly explanation: string;
  /** A path that it prints is chosen on the block map. */
  script(blockSize: number): string;
}

export const demonstrations: readonly Demonstration[] = [
  {
    title: "Priorities",
    explanation:
      "Two jobs spin at each priority. The levels settle at 9:6:4, and the jobs in a level " +
      "take turns. Pause, then step, to see each choice that the scheduler makes.",
    script: () => `for level in -1 0 1; do
  nice $level busy & nice $level busy &
done; wait`,
  },
  {
    title: "Zombie",
    explanation:
      "The child has exited, but its parent never waits for it, so it keeps its place in the " +
      "process tree. Stop the demonstration, and init inherits the zombie and reaps it.",
    script: () => "zombify",
  },
  {
    title: "Orphan",
    explanation:
      "A shell starts a long sleep, and exits three seconds later without waiting for it. " +
      "Watch sleep 600 move in the process tree, from its parent to init.",
    script: () => `sh -c 'sleep 600 & sleep 3; exit'
sleep 3600; exit  # keeps the demonstration open`,
  },
  {
    title: "Full pipe",
    explanation:
      "A pipe holds 64 KiB, so yes, which would write for ever, is blocked nearly all the time. " +
      "Once a second the reader makes room, and yes gets one short turn on the timeline.",
    script: () => `yes | while sleep 1; do
  head -c 65536 >/dev/null
done`,
  },
  {
    title: "Fragmentation",
    explanation:
      "Six files are written side by side, and every other one is removed. A larger file then " +
      "takes the lowest free blocks, so its chain jumps from hole to hole.",
    script: (blockSize) => `dir=$(mktemp -d "$PWD/demo.XXX") && cd "$dir" || exit
trap 'rm -r "$dir"' EXIT; trap exit TERM
for f in a b c d e f; do head -c ${8 * blockSize} /dev/zero >$f; sleep 0.3; done
sleep 1; rm a c e; sync; sleep 1
head -c ${32 * blockSize} /dev/zero >big; echo "$dir/big"; sleep 600`,
  },
];
