packages:
  - packages/*
  - apps/*
  - tests/*
  - scripts

# The shared tools are named in scripts/package.json, and linked at the root. Were the root to name
# them, npm would fetch them all for nothing whenever it installs PennOS from a git URL.
publicHoistPattern:
  - "@changesets/cli"
  - "@types/node"
  - eslint
  - pnpm
  - prettier
  - turbo
  - typescript
  - typescript-eslint
  - vitest

ignoredBuiltDependencies:
  - esbuild
